#pragma once

#include <cstdint>
#include <vector>

#include "processor/jet_finder.hpp"
#include "processor/jet_opener.hpp"

namespace flavjet {

/// An event with the jets of each algorithm of the run.
struct ClusteredEvent {
  std::int64_t index;  ///< From 0, across all inputs.
  const Event& event;
  mutable JetOpener opener;
  std::vector<Jets<FourMomentum>> jets{};
  std::vector<Trace> traces{};  ///< One for each algorithm, if the run asks for them.
  bool has_flavour = false;     ///< In some particle.
  std::vector<const std::vector<Particle>*> inputs{};

  /// The particles that an algorithm's jets are made of.
  const std::vector<Particle>& particles_of(std::size_t algorithm) const { return *inputs[algorithm]; }
  OpenJet& inside(std::size_t algorithm, std::size_t jet) const { return opener.open(algorithm, jets[algorithm])[jet]; }
  std::int64_t number() const { return event.number.value_or(index); }
};

/// Runs all algorithms, and does what they share once. The result refers to `event`, `algorithms` and `setup`.
ClusteredEvent cluster_event(std::int64_t index, const Event& event, const std::vector<Algorithm>& algorithms,
                             const ClusteringSetup& setup, const TrackedFlavours& tracked, bool traced);

}  // namespace flavjet
