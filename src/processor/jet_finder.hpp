#pragma once

#include <any>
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

  /// Turns to another event, with the memory of the last. `flavours` is left with some of that.
  void restart(const std::vector<P>& momenta, std::vector<Flavour>& flavours);

  /// Takes the memory of jets that have served, for the next ones.
  void recycle(Jets<P>&& jets) {
    spare_ = std::move(jets);
    spare_.history.reset();
  }

  Jets<P> find(const Algorithm& algorithm, Observer observer = {});

  void set_cuts(const JetCuts& cuts) { setup_.cuts = cuts; }

  const std::vector<Flavour>& particle_flavours() const { return flavours_; }
  bool has_flavour() const { return std::ranges::any_of(flavours_, &Flavour::any); }

  /// Those that algorithms have asked for, for whoever opens the jets.
  SharedTrees<P> take_trees() { return std::move(trees_); }

  // What an algorithm's entry builds on.

  const ClusteringSetup& setup() const { return setup_; }
  const Geometry& geometry() const { return geometry_; }
  Flavours flavours(const Algorithm& algorithm) { return {flavours_, algorithm.scheme, spare_flavours()}; }
  std::vector<Flavour> spare_flavours() { return std::move(spare_.flavours); }

  /// Whatever an algorithm keeps from event to event for its memory.
  template <class Scratch>
  Scratch& scratch() {
    auto* kept = std::any_cast<Scratch>(&scratch_);
    return kept != nullptr ? *kept : scratch_.emplace<Scratch>();
  }

  /// One that holds only the particles.
  std::shared_ptr<History<P>> new_history();
  std::shared_ptr<const History<P>> base_history(const JetDefinition& definition);

  Trees<P>& base_trees(const JetDefinition& definition) {
    return trees_.of(base_history(definition), definition.base, geometry_, setup_.engine);
  }

  /// With --ycut, undoes the steps from the first that is above it.
  void apply_ycut(History<P>& history) const;

  /// Without flavours.
  Jets<P> jets_of(std::shared_ptr<const History<P>> history) {
    std::vector<Index> passing = passing_jets(*history, setup_.cuts, std::move(spare_.passing));
    return {std::move(history), std::move(passing), {}, {}};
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
  Jets<P> spare_;
  std::any scratch_;
};

JetFinder<FourMomentum> jet_finder_for(const std::vector<Particle>& particles, const ClusteringSetup& setup,
                                       const TrackedFlavours& tracked);

}  // namespace flavjet
