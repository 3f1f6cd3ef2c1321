#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "cluster/kt_partner_finders.hpp"
#include "cluster/tournament.hpp"

namespace flavjet {

/// Finds the smallest distance, step after step, with the same answers as BruteForceSearch but for exact ties.
///
/// Each pseudojet remembers one partner and the distance to it. The invariant is that for every pair, one of the two
/// remembers a distance no larger than theirs. So a new pseudojet looks around once and disturbs nobody, and one whose
/// partner has gone keeps its distance as a lower bound, and looks again only if that becomes the smallest of all.
///
/// How it looks around is the business of its PartnerFinder.
template <class P, Distance D, class Finder = BestPartnerFinder<P, D>>
class FastSearch {
 public:
  /// `pseudojets` holds the particles now, and must hold each merged pseudojet by the time it is passed to merge().
  FastSearch(const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry, D& distance)
      : distance_(distance),
        leaf_of_(2 * pseudojets.size(), gone),
        partners_(pseudojets, geometry, distance, seat_particles(static_cast<Index>(pseudojets.size()))),
        queue_(leaves_.size()) {
    const std::span<const Index> members = partners_.first_members();
    if (queue_.is_large()) seat(members);  // Neighbours then meet within a few rounds.
    for (std::size_t n = 0; n < members.size(); ++n) {
      if (queue_.is_large()) partners_.prefetch(members[std::min(n + 16, members.size() - 1)]);
      const int leaf = leaf_of_[members[n]];
      queue_.enter(leaf, first_distance(leaves_[leaf]));
    }
    queue_.play();
  }

  /// Finds nothing unless it is below `limit`. For a Product, the distance of a pair may be only a close floor.
  Step next(double limit = infinity) {
    Step best;
    while (queue_.smallest() < limit) {
      Leaf& leaf = leaves_[queue_.winner()];
      if (leaf.partner == the_beam || (leaf.partner != nobody && leaf_of_[leaf.partner] != gone)) {
        if (!stays_the_winner(leaf)) continue;
        best = {leaf.index, leaf.partner, queue_.smallest()};
        break;
      }
      if (queue_.is_large()) prefetch_runner_up();
      queue_.set(queue_.winner(), look_around(leaf, queue_.smallest()));
    }
    if constexpr (MovingBeam<D>) {
      distance_.for_each_near_beam(best.distance, [&](Index i) {
        if (const double d = distance_.beam(i); d <= best.distance) best = {i, the_beam, d};
      });
    }
    return best;
  }

  void remove(Index i) {
    if (takes_part(i)) queue_.withdraw(take_out(i));
  }

  [[gnu::flatten]] void merge(Index a, Index b, Index merged) {
    const double last = queue_.smallest();
    if (!takes_part(a)) std::swap(a, b);
    remove(b);
    if (!takes_part(merged)) return remove(a);
    const int leaf = leaf_of_[merged] = take_out(a);
    leaves_[leaf].index = merged;
    partners_.add(merged);
    if (queue_.is_large()) prefetch_runner_up();
    queue_.set(leaf, look_around(leaves_[leaf], last));
  }

  /// Distances have changed, to no less than this factor of what they were.
  void pairs_moved(double least_factor) {
    for (Leaf& leaf : leaves_) leaf.partner = nobody;
    queue_.scale(least_factor);
  }

 private:
  static constexpr int gone = -1;

  /// A place in the tournament.
  struct Leaf {
    Index index;
    Index partner = nobody;  ///< Without one, its distance is only a floor.
  };

  bool takes_part([[maybe_unused]] Index i) const {
    if constexpr (Partial<D>) return distance_.takes_part(i);
    return true;
  }

  /// Returns those that take part.
  std::vector<Index> seat_particles(Index count) {
    std::vector<Index> members(count);
    int seated = 0;
    for (Index i = 0; i < count; ++i) {
      if (takes_part(i)) members[seated++] = i;
    }
    members.resize(seated);
    leaves_.resize(seated);
    seat(members);
    return members;
  }

  void seat(std::span<const Index> members) {
    for (int leaf = 0; leaf < std::ssize(members); ++leaf) leaf_of_[leaves_[leaf].index = members[leaf]] = leaf;
  }

  /// The next step is mostly its, and may be anywhere in a large event's memory.
  [[gnu::always_inline]] void prefetch_runner_up() const {
    const Leaf& leaf = leaves_[queue_.likely_runner_up()];
    for (const Index i : {leaf.index, std::max(leaf.partner, 0)}) {
      __builtin_prefetch(&leaf_of_[i]);
      partners_.prefetch(i);
    }
  }

  int take_out(Index i) {
    partners_.remove(i);
    return std::exchange(leaf_of_[i], gone);
  }

  double first_distance(Leaf& leaf) {
    if constexpr (requires { partners_.floor_for_particle(leaf.index); }) {
      if (const std::optional<double> floor = partners_.floor_for_particle(leaf.index)) return *floor;
    }
    return look_around(leaf, 0);
  }

  /// If its distance is only a floor, and too near to another's, it gets the exact one and plays again.
  bool stays_the_winner([[maybe_unused]] Leaf& leaf) {
    if constexpr (requires { partners_.exact_partner_of(leaf.index); }) {
      if (partners_.wins_clearly(leaf.index, leaf.partner, queue_.second_smallest())) return true;
      const Neighbour nearest = partners_.exact_partner_of(leaf.index);
      leaf.partner = nearest.index;
      queue_.set(queue_.winner(), nearest.distance);
      return false;
    }
    return true;
  }

  /// Remembers the partner and returns the distance to it.
  double look_around(Leaf& leaf, double expected) {
    const Neighbour nearest = partners_.partner_of(leaf.index, expected);
    leaf.partner = nearest.index;
    return nearest.distance;
  }

  D& distance_;
  std::vector<int> leaf_of_;
  std::vector<Leaf> leaves_;
  Finder partners_;
  Tournament queue_;
};

}  // namespace flavjet
