#pragma once

#include <span>
#include <vector>

#include "algorithms/flavour_sum.hpp"
#include "algorithms/table.hpp"
#include "event/event.hpp"
#include "event/pdg.hpp"
#include "processor/workspace.hpp"

namespace flavjet {

/// Runs algorithms on one set of particles. Those on the same base share its clustering. It refers to its arguments,
/// and all that it gives out lasts until the workspace is cleared.
/// The definitions are in jet_finder_impl.hpp, so that each momentum type is compiled once.
template <class P>
class JetFinder {
 public:
  JetFinder(Workspace<P>& workspace, const ClusteringSetup& setup, std::span<const P> momenta,
            std::span<const Flavour> flavours);

  Jets<P> find(const Algorithm& algorithm, Observer observer = {});

  void set_cuts(const JetCuts& cuts) { cuts_ = cuts; }

  // What an algorithm's entry builds on.

  const ClusteringSetup& setup() const { return setup_; }
  const JetCuts& cuts() const { return cuts_; }
  const Geometry& geometry() const { return geometry_; }
  std::span<const Flavour> particle_flavours() const { return flavours_; }

  /// An empty one, for up to one item for each pseudojet.
  template <class Item>
  std::vector<Item>& list() {
    return workspace_.template list<Item>(2 * particles_.size());
  }

  /// Those of the particles, under the algorithm's scheme.
  Flavours flavours(const Algorithm& algorithm) {
    Flavours own{algorithm.scheme, list<Flavour>()};
    own.of.assign(flavours_.begin(), flavours_.end());
    if (own.scheme == Scheme::net) return own;
    for (Flavour& flavour : own.of) flavour = under(own.scheme, flavour);
    return own;
  }

  /// One that holds only the particles.
  History<P>& new_history() { return workspace_.history(particles_); }
  const History<P>& base_history(const JetDefinition& definition);
  Trees<P>& base_trees(const JetDefinition& definition) {
    return workspace_.trees(base_history(definition), definition.base, setup_);
  }

  /// With --ycut, undoes the steps from the first that is above it.
  void apply_ycut(History<P>& history) const;

  /// Hardest first.
  std::span<Index> passing_jets(const History<P>& history, const JetCuts& cuts) {
    std::vector<Index>& jets = list<Index>();
    list_passing_jets(history, cuts, jets);
    return jets;
  }

  // These two have no flavours yet.
  Jets<P> jets_of(const History<P>& history) { return {&history, passing_jets(history, cuts_)}; }
  Jets<P> base_jets(const Algorithm& algorithm) { return jets_of(base_history(algorithm.definition)); }

  /// With no flavour for each pseudojet.
  Jets<P> flavourless(Jets<P> jets) {
    std::vector<Flavour>& none = list<Flavour>();
    none.resize(jets.history->pseudojets.size());
    jets.flavours = none;
    return jets;
  }

 private:
  Workspace<P>& workspace_;
  const ClusteringSetup& setup_;
  JetCuts cuts_ = setup_.cuts;
  Geometry geometry_{setup_.collider};
  std::vector<Pseudojet<P>>& particles_;
  std::span<const Flavour> flavours_;
  std::vector<BaseHistory<P>>& bases_ = workspace_.template list<BaseHistory<P>>(0);
};

JetFinder<FourMomentum> jet_finder_for(Workspace<FourMomentum>& workspace, const ClusteringSetup& setup,
                                       const std::vector<Particle>& particles, const TrackedFlavours& tracked);

}  // namespace flavjet
