#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "algorithms/config.hpp"
#include "algorithms/trace.hpp"
#include "cluster/history.hpp"
#include "event/event.hpp"
#include "event/pdg.hpp"

namespace flavjet {

/// What one algorithm makes of one event.
template <class P>
struct Jets {
  std::size_t size() const { return passing.size(); }
  const P& momentum(std::size_t jet) const { return history->pseudojets[passing[jet]].p; }
  const Flavour& flavour(std::size_t jet) const { return flavours[passing[jet]]; }
  std::vector<std::vector<Index>> constituents() const { return history->constituents(passing); }

  std::shared_ptr<const History<P>> history;
  std::vector<Index> passing;     ///< The jets that pass the cuts, hardest first.
  std::vector<Flavour> flavours;  ///< For each pseudojet of the history.
  std::vector<Flavour> formed;    ///< Likewise, but as it was formed; empty where that is the same.
};

/// Runs algorithms on one event. Those on the same base share its clustering.
/// The definitions are in jet_finder_impl.hpp, so that each momentum type and observer is compiled once.
template <class P>
class JetFinder {
 public:
  JetFinder(const ClusteringSetup& setup, const std::vector<P>& momenta, std::vector<Flavour> flavours);

  template <class Observer>
  Jets<P> find(const Algorithm& algorithm, Observer& observer);

  Jets<P> find(const Algorithm& algorithm) {
    NoObserver none;
    return find(algorithm, none);
  }

  const std::vector<Flavour>& particle_flavours() const { return flavours_; }
  bool has_flavour() const { return std::ranges::any_of(flavours_, &Flavour::any); }

 private:
  std::shared_ptr<const History<P>> base_history(const JetDefinition& definition);
  std::shared_ptr<const History<P>> history_of(const Algorithm& algorithm);
  std::vector<Index> passing(const History<P>& history, const JetCuts& cuts) const;

  ClusteringSetup setup_;
  Geometry geometry_;
  std::vector<Pseudojet<P>> particles_;
  std::vector<Flavour> flavours_;
  std::vector<std::pair<JetDefinition, std::shared_ptr<const History<P>>>> bases_;
};

JetFinder<FourMomentum> jet_finder_for(const Event& event, const ClusteringSetup& setup,
                                       const TrackedFlavours& tracked);

}  // namespace flavjet
