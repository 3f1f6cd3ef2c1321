#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "algorithms/flavour_sum.hpp"
#include "algorithms/table.hpp"
#include "event/event.hpp"
#include "event/pdg.hpp"
#include "shapes/trees.hpp"

namespace flavjet {

/// Runs algorithms on one event. Those on the same base share its clustering.
/// The definitions are in jet_finder_impl.hpp, so that each momentum type is compiled once.
template <class P>
class JetFinder {
 public:
  JetFinder(const ClusteringSetup& setup, const std::vector<P>& momenta, std::vector<Flavour> flavours);

  /// Turns to another event, with the memory of the last.
  void restart(const std::vector<P>& momenta, const std::vector<Flavour>& flavours);

  Jets<P> find(const Algorithm& algorithm, Observer observer = {});

  void set_cuts(const JetCuts& cuts) { setup_.cuts = cuts; }

  const std::vector<Flavour>& particle_flavours() const { return flavours_; }
  bool has_flavour() const { return std::ranges::any_of(flavours_, &Flavour::any); }

  /// Those that algorithms have asked for, for whoever opens the jets.
  SharedTrees<P> take_trees() { return std::move(trees_); }

  // What an algorithm's entry builds on.

  const ClusteringSetup& setup() const { return setup_; }
  const Geometry& geometry() const { return geometry_; }
  Flavours flavours(const Algorithm& algorithm) const { return {flavours_, algorithm.scheme}; }

  /// One that holds only the particles.
  std::shared_ptr<History<P>> new_history();
  std::shared_ptr<const History<P>> base_history(const JetDefinition& definition);

  Trees<P>& base_trees(const JetDefinition& definition) {
    return trees_.of(base_history(definition), definition.base, geometry_, setup_.engine);
  }

  /// With --ycut, undoes the steps from the first that is above it.
  void apply_ycut(History<P>& history) const;

  /// Without flavours.
  Jets<P> jets_of(const std::shared_ptr<const History<P>>& history) const {
    return {history, passing_jets(*history, setup_.cuts), {}, {}};
  }
  Jets<P> base_jets(const Algorithm& algorithm) { return jets_of(base_history(algorithm.definition)); }

 private:
  ClusteringSetup setup_;
  Geometry geometry_;
  std::vector<Pseudojet<P>> particles_;
  std::vector<Flavour> flavours_;
  std::vector<std::pair<JetDefinition, std::shared_ptr<const History<P>>>> bases_;
  SharedTrees<P> trees_;
  std::shared_ptr<History<P>> last_history_;  ///< To be used again once nobody else holds it.
};

JetFinder<FourMomentum> jet_finder_for(const std::vector<Particle>& particles, const ClusteringSetup& setup,
                                       const TrackedFlavours& tracked);

}  // namespace flavjet
