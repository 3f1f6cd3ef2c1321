#pragma once

#include <algorithm>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "cluster/directions.hpp"
#include "cluster/distance.hpp"
#include "cluster/geometry.hpp"
#include "cluster/history.hpp"
#include "cluster/tiles.hpp"
#include "cluster/tournament.hpp"

namespace flavjet {

/// Finds the smallest distance, step after step, with the same answers as BruteForceSearch but for exact ties.
///
/// Each pseudojet remembers one partner and the distance to it. The invariant is that for every pair, one of the two
/// remembers a distance no larger than theirs. So a new pseudojet looks around once and disturbs nobody, and one whose
/// partner has gone keeps its distance as a lower bound, and looks again only if that becomes the smallest of all.
///
/// A look costs a few tiles for a Local distance in pp. Otherwise it visits every pseudojet: O(N²) in all.
template <class P, Distance D>
class FastSearch {
 public:
  /// `pseudojets` holds the particles now, and must hold each merged pseudojet by the time it is passed to merge().
  FastSearch(const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry, D& distance)
      : pseudojets_(pseudojets),
        geometry_(geometry),
        distance_(distance),
        particle_count_(static_cast<Index>(pseudojets.size())),
        leaf_of_(2 * pseudojets.size(), gone),
        leaves_(pseudojets.size()),
        queue_(first_distances()) {}

  Step next() {
    Step best;
    while (queue_.smallest() < infinity) {
      const auto [i, partner] = leaves_[queue_.winner()];
      if (partner == the_beam || (partner != nobody && leaf_of_[partner] != gone)) {
        best = {i, partner, queue_.smallest()};
        break;
      }
      queue_.set(queue_.winner(), look_around(i));
    }
    if constexpr (MovingBeam<D>) {
      for (const Index i : untiled_) {
        if (!distance_.beam_moves(i) || distance_.beam_floor(i) > best.distance) continue;
        if (const double d = distance_.beam(i); d <= best.distance) best = {i, the_beam, d};
      }
    }
    return best;
  }

  void remove(Index i) { queue_.set(take_out(i), infinity); }

  void merge(Index a, Index b, Index merged) {
    remove(b);
    const int leaf = leaf_of_[merged] = take_out(a);
    if (belongs_in_tiles(merged)) {
      tiles_->add(point(merged));
    } else {
      add_outside_tiles(merged);
    }
    queue_.set(leaf, look_around(merged));
  }

  /// Distances between pseudojets that are not `is_tiled` have changed, to no less than this factor of what they were.
  void flavoured_pairs_changed(double least_factor) {
    for (const Index i : untiled_) {
      if (distance_.is_tiled(i)) continue;
      leaves_[leaf_of_[i]].partner = nobody;
      queue_.set(leaf_of_[i], least_factor > 0 ? least_factor * queue_.distance(leaf_of_[i]) : 0);
    }
  }

 private:
  static constexpr int gone = -1;
  /// Tiles hold doubles, which cannot resolve the angles that wide momenta are there for.
  static constexpr bool can_tile = Local<D> && std::is_same_v<P, FourMomentum>;

  struct Leaf {
    Index index = nobody;
    Index partner = nobody;
  };

  bool belongs_in_tiles(Index i) const {
    if constexpr (can_tile) return geometry_.is_pp() && distance_.is_tiled(i);
    return false;
  }

  Tiles::Point point(Index i) const {
    if constexpr (can_tile) return {i, pseudojets_[i].y, pseudojets_[i].phi, distance_.scale(i)};
    return {};
  }

  void add_outside_tiles(Index i) {
    if constexpr (KtLike<D>) {
      if (directions_ && distance_.is_tiled(i)) return directions_->add(i, pseudojets_[i].n, distance_.scale(i));
    }
    untiled_.push_back(i);
  }

  std::vector<double> first_distances() {
    std::vector<Tiles::Point> points;
    if (can_tile && geometry_.is_pp()) points.reserve(particle_count_);
    if (can_tile && KtLike<D> && !geometry_.is_pp()) directions_.emplace(leaf_of_.size());
    for (Index i = 0; i < particle_count_; ++i) {
      leaf_of_[i] = i;
      if (belongs_in_tiles(i)) {
        points.push_back(point(i));
      } else {
        add_outside_tiles(i);
      }
    }
    if constexpr (can_tile) {
      if (geometry_.is_pp()) tiles_.emplace(points, distance_.radius(), leaf_of_.size());
    }
    std::vector<double> distances(particle_count_);
    for (Index i = 0; i < particle_count_; ++i) distances[i] = look_around(i);
    return distances;
  }

  int take_out(Index i) {
    if (tiles_ && tiles_->holds(i)) {
      tiles_->remove(i);
    } else if (directions_ && directions_->holds(i)) {
      directions_->remove(i);
    } else {
      untiled_.erase(std::ranges::lower_bound(untiled_, i));
    }
    return std::exchange(leaf_of_[i], gone);
  }

  /// Remembers i's partner and returns the distance to it.
  double look_around(Index i) {
    Step best{i, the_beam, fixed_beam_distance(i)};
    const bool tiled = tiles_ ? tiles_->holds(i) : directions_ && directions_->holds(i);
    if constexpr (can_tile) {
      if (KtLike<D> && tiled) {
        look_for_kt_neighbour(best);
      } else if (tiles_) {
        look_in_tiles(best, tiled);
      } else if (directions_) {
        for (const Index k : directions_->indices()) consider(best, k);
      }
    }
    // An untiled pseudojet answers for its pairs with all older ones, and with all particles in the tiles.
    if (!tiled || i >= particle_count_) {
      for (const Index k : untiled_) {
        if (k >= i) break;
        consider(best, k);
      }
    }
    leaves_[leaf_of_[i]] = {i, best.b};
    return best.distance;
  }

  /// Of two particles the one with the smaller scale answers for the pair, so a particle need only look for its
  /// geometric neighbour, as in FastJet.
  void look_for_kt_neighbour(Step& best) {
    if constexpr (KtLike<D>) {
      const Index i = best.a;
      const bool is_merged = i >= particle_count_;
      const double rho2 = distance_.rho2();
      const Index k = tiles_ ? tiles_->nearest(i, is_merged)
                             : directions_->nearest(i, is_merged, best.distance < infinity ? rho2 : infinity);
      if (k == nobody) return;
      const double scale = is_merged ? std::min(distance_.scale(i), distance_.scale(k)) : distance_.scale(i);
      best = {i, k, scale * (geometry_.delta2(pseudojets_[i], pseudojets_[k]) / rho2)};
    }
  }

  void look_in_tiles(Step& best, bool tiled) {
    const Index i = best.a;
    const double weight = distance_.weight(i) * Geometry::rounding_margin;
    const auto bound = [&] { return weight > 0 ? best.distance / weight : infinity; };
    const auto visit = [&](Index k) {
      // Of two tiled particles, here too the one with the smaller scale answers for the pair.
      if (!tiled || i >= particle_count_ || distance_.scale(k) >= distance_.scale(i)) consider(best, k);
      return bound();
    };
    // A partner close by shortens the reach.
    tiles_->for_each_below(point(i), distance_.radius(), bound(), visit);
    const double smallest_scale = tiled && i < particle_count_ ? distance_.scale(i) : tiles_->smallest_scale();
    const double reach = distance_.reach(i, best.distance, smallest_scale);
    if (reach > distance_.radius()) tiles_->for_each_below(point(i), reach, bound(), visit);
  }

  void consider(Step& best, Index k) {
    if (const double d = distance_.pair(best.a, k, best.distance); d < best.distance) best = {best.a, k, d};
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
  std::vector<Index> untiled_;  ///< In rising order.
  std::optional<Tiles> tiles_;
  std::optional<Directions> directions_;  ///< In place of tiles, in e+e-.
  Tournament queue_;
};

}  // namespace flavjet
