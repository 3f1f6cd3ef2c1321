#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "cluster/distance.hpp"
#include "cluster/history.hpp"
#include "cluster/neighbours.hpp"
#include "cluster/tournament.hpp"

namespace flavjet {

/// Finds the smallest distance, step after step, with the same answers as BruteForceSearch but for exact ties.
///
/// Each pseudojet remembers one partner and the distance to it. The invariant is that for every pair, one of the two
/// remembers a distance no larger than theirs. So a new pseudojet looks around once and disturbs nobody, and one whose
/// partner has gone keeps its distance as a lower bound, and looks again only if that becomes the smallest of all.
///
/// A look costs a few tiles for a Local distance in doubles. Otherwise it visits every pseudojet: O(N²) in all.
/// If the distance has `takes_part(i)`, the other pseudojets are passed over.
template <class P, Distance D>
class FastSearch {
 public:
  /// `pseudojets` holds the particles now, and must hold each merged pseudojet by the time it is passed to merge().
  FastSearch(const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry, D& distance)
      : FastSearch(pseudojets, geometry, distance, members(pseudojets.size(), distance)) {}

  /// Finds nothing unless it is below `limit`.
  Step next(double limit = infinity) {
    Step best;
    while (queue_.smallest() < limit) {
      const Leaf& leaf = leaves_[queue_.winner()];
      if (leaf.partner == the_beam || (leaf.partner != nobody && leaf_of_[leaf.partner] != gone)) {
        best = {leaf.index, leaf.partner, queue_.smallest()};
        break;
      }
      queue_.set(queue_.winner(), look_around(leaf.index));
    }
    if constexpr (MovingBeam<D>) consider_moving_beams(best);
    return best;
  }

  void remove(Index i) {
    if (takes_part(i, distance_)) queue_.set(take_out(i), infinity);
  }

  void merge(Index a, Index b, Index merged) {
    if (!takes_part(a, distance_)) std::swap(a, b);
    remove(b);
    if (!takes_part(merged, distance_)) return remove(a);
    const int leaf = take_out(a);
    seat(merged, leaf);
    neighbours_.add(merged, factors_of());
    queue_.set(leaf, look_around(merged));
  }

  /// Distances have changed, to no less than this factor of what they were.
  void pairs_moved(double least_factor) {
    for (Leaf& leaf : leaves_) leaf.partner = nobody;
    queue_.scale(least_factor);
  }

 private:
  static constexpr int gone = -1;
  static constexpr bool can_tile = Local<D> && Neighbours<P>::can_tile;
  static constexpr bool has_kt_neighbours = can_tile && (KtLike<D> || PartlyKtLike<D>);
  using Among = typename Neighbours<P>::Among;

  struct Leaf {
    Index index = nobody;
    Index partner = nobody;
    double beam = infinity;  ///< Infinite if it moves.
    double scale = 0;        ///< For a KtLike distance.
    bool beam_is_floor = false;
  };

  FastSearch(const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry, D& distance,
             const std::vector<Index>& members)
      : pseudojets_(pseudojets),
        geometry_(geometry),
        distance_(distance),
        particle_count_(static_cast<Index>(pseudojets.size())),
        leaf_of_(2 * pseudojets.size(), gone),
        leaves_(members.size()),
        neighbours_(pseudojets, geometry, members, leaf_of_.size()),
        queue_(first_distances(members)) {}

  static bool takes_part(Index i, const D& distance) {
    if constexpr (requires { distance.takes_part(i); }) return distance.takes_part(i);
    return true;
  }

  static std::vector<Index> members(std::size_t count, const D& distance) {
    std::vector<Index> all(count);
    std::iota(all.begin(), all.end(), 0);
    std::erase_if(all, [&](Index i) { return !takes_part(i, distance); });
    return all;
  }

  auto factors_of() const {
    return [&]([[maybe_unused]] Index i) {
      if constexpr (can_tile && KtLike<D>) return BoundFactors{leaves_[leaf_of_[i]].scale};
      if constexpr (can_tile) return distance_.bound_factors(i);
      return BoundFactors{};
    };
  }

  std::vector<double> first_distances(const std::vector<Index>& members) {
    for (int leaf = 0; leaf < std::ssize(members); ++leaf) seat(members[leaf], leaf);
    if constexpr (can_tile && PartlyKtLike<D>) {
      constexpr std::size_t few = 12;
      if (not_plain_->size() > few) not_plain_.reset();
    }
    if constexpr (can_tile) {
      if (has_kt_neighbours || members.size() > too_few_for_tiles)
        neighbours_.sort_into_tiles(distance_.radius(), factors_of());
    }
    std::vector<double> distances(members.size());
    for (const Index i : neighbours_.first_members()) distances[leaf_of_[i]] = look_around(i);
    return distances;
  }

  void seat(Index i, int leaf) {
    leaf_of_[i] = leaf;
    std::optional<double> floor;
    if constexpr (CostlyBeam<D>) floor = distance_.beam_floor(i);
    leaves_[leaf] = {.index = i, .beam = floor ? *floor : fixed_beam_distance(i), .beam_is_floor = floor.has_value()};
    if constexpr (has_kt_neighbours) leaves_[leaf].scale = distance_.scale(i);
    if constexpr (can_tile && PartlyKtLike<D>) {
      if (not_plain_ && !distance_.is_plain(i)) not_plain_->push_back(i);
    }
  }

  int take_out(Index i) {
    neighbours_.remove(i);
    if constexpr (can_tile && PartlyKtLike<D>) {
      if (not_plain_ && !distance_.is_plain(i)) std::erase(*not_plain_, i);
    }
    return std::exchange(leaf_of_[i], gone);
  }

  /// Remembers i's partner and returns the distance to it.
  double look_around(Index i) {
    Leaf& leaf = leaves_[leaf_of_[i]];
    Neighbour nearest;
    if constexpr (can_tile && KtLike<D>) {
      nearest = kt_neighbour(i);
    } else if constexpr (can_tile && PartlyKtLike<D>) {
      nearest = partly_kt_neighbour(i, leaf.beam);
    } else {
      nearest = any_neighbour(i, leaf.beam);
      if (CostlyBeam<D> && nearest.index == nobody && std::exchange(leaf.beam_is_floor, false)) {
        leaf.beam = distance_.beam(i);
        nearest = any_neighbour(i, leaf.beam);
      }
    }
    leaf.partner = nearest.index == nobody ? the_beam : nearest.index;
    return nearest.index == nobody ? leaf.beam : nearest.distance;
  }

  /// Of two particles the one with the smaller scale answers for the pair, so a particle need only look for its
  /// geometric neighbour, as in FastJet.
  [[gnu::flatten]] Neighbour kt_neighbour(Index i) {
    const double own = leaves_[leaf_of_[i]].scale;
    const double rho2 = distance_.rho2();
    const double radius = distance_.radius();
    const auto delta2 = [&](Index k) {
      const double d2 = geometry_.delta2(pseudojets_[i], pseudojets_[k]);
      return (d2 < rho2 || radius == infinity) && distance_.has_pair(i, k) ? d2 : infinity;
    };
    if (i < particle_count_) {
      const auto [k, d2] =
          neighbours_.nearest_within(i, radius, {}, [&](Index k, double /*limit*/) { return delta2(k); });
      return {k, own * (d2 / rho2)};
    }
    return neighbours_.nearest_within(i, radius, rho2, [&](Index k, double /*limit*/) {
      return times(std::min(own, leaves_[leaf_of_[k]].scale), delta2(k) / rho2);
    });
  }

  /// A plain particle answers only for pairs in which it is the softer, and those are kt-like.
  Neighbour partly_kt_neighbour(Index i, double limit) {
    if (!distance_.is_plain(i) || (i >= particle_count_ && !not_plain_)) return any_neighbour(i, limit);
    Neighbour best = kt_neighbour(i);
    if (i < particle_count_) return best;
    if (best.index == nobody) best.distance = limit;
    for (const Index k : *not_plain_) {
      if (distance_.has_pair(i, k)) continue;
      if (const double d = distance_.pair(i, k, best.distance); d < best.distance) best = {k, d};
    }
    return best;
  }

  Neighbour any_neighbour(Index i, double limit) {
    Bound bound;
    if constexpr (can_tile) bound = distance_.bound();
    const Among share = i < particle_count_ ? Among::share_of_a_particle : Among::share_of_a_sum;
    return neighbours_.nearest(i, share, bound, limit, [&](Index k, double best) {
      const double d = distance_.pair(i, k, best);
      const Leaf& other = leaves_[leaf_of_[k]];
      return d == other.beam && !other.beam_is_floor ? infinity : d;  // The beam wins a tie.
    });
  }

  void consider_moving_beams(Step& best) {
    distance_.for_each_near_beam(best.distance, [&](Index i) {
      if (const double d = distance_.beam(i); d <= best.distance) best = {i, the_beam, d};
    });
  }

  double fixed_beam_distance(Index i) {
    if constexpr (MovingBeam<D>) {
      if (distance_.beam_moves(i)) return infinity;
    }
    return distance_.beam(i);
  }

  const std::vector<Pseudojet<P>>& pseudojets_;
  Geometry geometry_;
  D& distance_;
  Index particle_count_;
  std::vector<int> leaf_of_;
  std::vector<Leaf> leaves_;
  std::optional<std::vector<Index>> not_plain_{std::in_place};  ///< Unless they are many.
  Neighbours<P> neighbours_;
  Tournament queue_;
};

}  // namespace flavjet
