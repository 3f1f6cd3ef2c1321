#pragma once

#include <span>
#include <utility>
#include <vector>

#include "cluster/beam_distances.hpp"
#include "cluster/neighbours.hpp"

namespace flavjet {

/// Tells a pseudojet of FastSearch which partner to remember, for any distance.
///
/// A look costs a few tiles for a Local distance in doubles. Otherwise it visits every pseudojet: O(N²) in all.
template <class P, Distance D>
class PartnerFinder {
 public:
  PartnerFinder(const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry, D& distance,
                std::vector<Index> members, bool needs_tiles = false)
      : distance_(distance),
        particle_count_(static_cast<Index>(pseudojets.size())),
        neighbours_(pseudojets, geometry, std::move(members), 2 * pseudojets.size()),
        beams_(distance, 2 * pseudojets.size()) {
    for (const Index i : first_members()) beams_.add(i);
    if constexpr (can_tile) {
      if (needs_tiles || first_members().size() > too_few_for_tiles)
        neighbours_.sort_into_tiles(distance_.radius(), factors_of());
    }
  }

  std::span<const Index> first_members() const { return neighbours_.first_members(); }

  void add(Index i) {
    beams_.add(i);
    neighbours_.add(i, factors_of());
  }

  void remove(Index i) { neighbours_.remove(i); }
  [[gnu::always_inline]] void prefetch(Index i) const { neighbours_.prefetch(i); }

  /// The nearest of those that i answers for, or `the_beam`. It is seldom much nearer than `expected`.
  Neighbour partner_of(Index i, double /*expected*/) {
    Neighbour nearest = neighbour_of(i, beams_.at_least(i));
    if (nearest.index == nobody && beams_.is_floor(i)) nearest = neighbour_of(i, beams_.exactly(i));
    return or_the_beam(i, nearest);
  }

 protected:
  bool is_particle(Index i) const { return i < particle_count_; }
  Neighbour or_the_beam(Index i, const Neighbour& nearest) const {
    return nearest.index == nobody ? Neighbour{the_beam, beams_.at_least(i)} : nearest;
  }

  D& distance_;
  Index particle_count_;
  Neighbours<P> neighbours_;

 private:
  static constexpr bool can_tile = Local<D> && Neighbours<P>::can_tile;

  auto factors_of() const {
    return [&]([[maybe_unused]] Index i) {
      if constexpr (can_tile) return distance_.bound_factors(i);
      return BoundFactors{};
    };
  }

  Neighbour neighbour_of(Index i, double beam) {
    using Among = typename Neighbours<P>::Among;
    Bound bound;
    if constexpr (can_tile) bound = distance_.bound();
    const Among share = is_particle(i) ? Among::share_of_a_particle : Among::share_of_a_sum;
    return neighbours_.nearest(i, share, bound, beam, [&](Index k, double best) { return beams_.pair(i, k, best); });
  }

  BeamDistances<D> beams_;
};

}  // namespace flavjet
