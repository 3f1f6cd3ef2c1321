#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "options/jet_settings.hpp"
#include "processor/stable_jets.hpp"
#include "select/origins.hpp"
#include "shapes/open_jet.hpp"

namespace flavjet {

/// An event with the jets of each algorithm. It refers to its arguments. What is inside the jets costs nothing until it
/// is asked for.
class ClusteredEvent {
 public:
  /// Runs all algorithms on the event's particles, and does what they share once.
  ClusteredEvent(std::int64_t at, const Event& selected, const JetSettings& chosen, Workspace<FourMomentum>& workspace);

  ClusteredEvent(const ClusteredEvent&) = delete;
  ClusteredEvent& operator=(const ClusteredEvent&) = delete;

  std::int64_t number() const { return event.number.value_or(index); }

  /// The particles that an algorithm's jets are made of.
  const std::vector<Particle>& particles_of(std::size_t algorithm) const {
    return settings.algorithms[algorithm].on_stable_jets ? event.stable()
                                                         : event.at(settings.algorithms[algorithm].level);
  }

  /// For each pseudojet of an algorithm, and so first for each of those particles: its jet, or `nobody`.
  const std::vector<Index>& jet_of_each(std::size_t algorithm) const;
  const std::vector<Index>& constituents(std::size_t algorithm, std::size_t jet) const;
  Trees<FourMomentum>& trees(std::size_t algorithm) const {
    return workspace_.trees(*jets[algorithm].history, settings.algorithms[algorithm].definition.base, settings.setup);
  }
  StableJets& stable_jets() const { return stable_jets_; }
  const Origins& origins() const { return origins_ ? *origins_ : origins_.emplace(event.record, settings.selection); }
  /// For each of an algorithm's own jets, or of the partons that it tags with: its stable jet, or `nobody`.
  const std::vector<Index>& matches(std::size_t algorithm) const;
  OpenJet& inside(std::size_t algorithm, std::size_t jet) const;

  std::int64_t index;  ///< From 0, across all inputs.
  const Event& event;
  const JetSettings& settings;
  std::vector<Jets<FourMomentum>>& jets;
  std::vector<Trace> traces;          ///< One for each algorithm, if the settings ask for them.
  std::span<const Flavour> flavours;  ///< Of the event's particles at its first level.

 private:
  struct Opened {
    std::vector<std::vector<Index>> constituents;
    std::vector<OpenJet> insides;
    std::vector<Index> matches;
  };

  Workspace<FourMomentum>& workspace_;
  JetFinder<FourMomentum> finder_;
  std::optional<JetFinder<FourMomentum>> stable_finder_;
  mutable StableJets stable_jets_;
  mutable std::vector<Opened> opened_;
  mutable std::optional<Origins> origins_;
};

/// Says which of the algorithms give branches no flavour, and what does; empty if all do.
std::string lack_of_branch_flavours(const std::vector<Algorithm>& algorithms);

}  // namespace flavjet
