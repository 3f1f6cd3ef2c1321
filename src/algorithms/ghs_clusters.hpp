#pragma once

#include <vector>

#include "algorithms/flavour_sum.hpp"

namespace flavjet {

/// The objects of one stage of flavour dressing, for one flavour: particles at first, then also their sums.
template <class P>
struct GhsClusters {
  /// Sums get ids from `first_free_id` up, for the observer.
  GhsClusters(Scheme scheme, Index first_free_id) : flavours({}, scheme), next_id(first_free_id) {}

  Index size() const { return static_cast<Index>(pseudojets.size()); }
  Party party_of(Index i) const { return party(ids[i], pseudojets[i], flavours[i]); }

  /// For this many particles and all their sums.
  void reserve(std::size_t particles) {
    pseudojets.reserve(2 * particles);
    flavours.of.reserve(2 * particles);
    homes.reserve(2 * particles);
    ids.reserve(2 * particles);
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

  std::vector<Pseudojet<P>> pseudojets;
  Flavours flavours;
  std::vector<Index> homes;  ///< Positions in the list of hard jets, or `nobody`.
  std::vector<Index> ids;
  Index next_id;
};

}  // namespace flavjet
