#pragma once

#include <vector>

#include "processor/jet_finder.hpp"

namespace flavjet {

/// The objects of one stage of flavour dressing, for one flavour: particles at first, then also their sums.
template <class P>
struct GhsClusters {
  GhsClusters(JetFinder<P>& finder, Scheme scheme)
      : pseudojets(finder.template list<Pseudojet<P>>()),
        flavours{scheme, finder.template list<Flavour>()},
        homes(finder.template list<Index>()),
        ids(finder.template list<Index>()) {}

  Index size() const { return static_cast<Index>(pseudojets.size()); }
  Party party_of(Index i) const { return party(ids[i], pseudojets[i], flavours[i]); }

  void clear() {
    pseudojets.clear();
    flavours.of.clear();
    homes.clear();
    ids.clear();
  }

  void add(const Pseudojet<P>& pseudojet, const Flavour& flavour, Index home, Index id) {
    pseudojets.push_back(pseudojet);
    flavours.of.push_back(flavour);
    homes.push_back(home);
    ids.push_back(id);
  }

  void add_from(const GhsClusters& other, Index i) {
    add(other.pseudojets[i], other.flavours[i], other.homes[i], other.ids[i]);
  }

  Index merge(Index i, Index j, Index home, const Geometry& geometry) {
    geometry.append(pseudojets, pseudojets[i].p + pseudojets[j].p);
    flavours.merge(i, j);
    homes.push_back(home);
    ids.push_back(next_id++);
    return size() - 1;
  }

  Decision decision(Decision::Kind kind, const Step& step, double limit = infinity) const {
    const auto of = [this](Index i) { return i < 0 ? Party{} : party_of(i); };
    return {kind, of(step.a), of(step.b), step.distance, limit, of(step.merged)};
  }

  std::vector<Pseudojet<P>>& pseudojets;
  Flavours flavours;
  std::vector<Index>& homes;  ///< Positions in the list of hard jets, or `nobody`.
  std::vector<Index>& ids;
  Index next_id = 0;  ///< Of the next sum, for the observer.
};

}  // namespace flavjet
