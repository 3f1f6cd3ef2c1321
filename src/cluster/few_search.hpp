#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "cluster/distance.hpp"

namespace flavjet {

/// Up to so many pseudojets, a list of distances is quicker than tiles and a tournament. Distances that are not
/// kt-like cost a sinh and a sin, which FastSearch's bounds mostly save, so it takes over sooner.
template <class D>
inline constexpr std::size_t few_pseudojets = KtLike<D> && !MovingPairs<D> ? 16 : 8;

/// Finds the smallest distance among a few pseudojets, with the same answers as BruteForceSearch.
/// It lists every distance that can become the smallest, so no beam distance may move. It allocates nothing.
template <class P, Distance D>
class FewSearch {
 public:
  FewSearch(const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry, D& distance)
      : pseudojets_(pseudojets), geometry_(geometry), distance_(distance) {
    for (Index i = 0; i < std::ssize(pseudojets); ++i) add(i);
  }

  Step next() const {
    Least least;
    for (Set left = live_; left != 0; left &= left - 1) least.consider(beams_[first_of(left)], left & (0 - left));
    for (std::size_t at = 0; at < pair_count_; ++at) least.consider(pair_distances_[at], pairs_[at]);
    if (least.of == 0) return {};
    const Index last = static_cast<Index>(std::bit_width(least.of)) - 1;
    return {last, least.of == only(last) ? the_beam : first_of(least.of), std::bit_cast<double>(least.bits)};
  }

  void remove(Index i) { drop(only(i)); }

  void merge(Index a, Index b, Index merged) {
    drop(only(a) | only(b));
    add(merged);
  }

  void pairs_moved(double /*least_factor*/) {
    for (std::size_t at = 0; at < pair_count_; ++at) {
      const Index k = first_of(pairs_[at]);
      const Index i = first_of(pairs_[at] ^ only(k));
      if (moves(i, k)) pair_distances_[at] = distance_.pair(i, k, std::min(beams_[i], beams_[k]));
    }
  }

 private:
  static constexpr std::size_t most = few_pseudojets<D>;
  static constexpr std::size_t most_pairs = most * (most - 1) / 2;

  /// A bit for each index, those of the sums too.
  using Set = std::uint32_t;
  static_assert(2 * most <= 8 * sizeof(Set));
  static Set only(Index i) { return Set{1} << i; }
  static Index first_of(Set set) { return std::countr_zero(set); }

  /// No distance is negative, so their bits compare as they do, and with no branch. Adding 0 turns a −0 into 0.
  struct Least {
    void consider(double distance, Set pseudojets) {
      const auto candidate = std::bit_cast<std::uint64_t>(distance + 0.0);
      of ^= (of ^ pseudojets) & (0U - static_cast<Set>(candidate < bits));
      bits = std::min(bits, candidate);
    }

    std::uint64_t bits = std::bit_cast<std::uint64_t>(infinity);
    Set of = 0;
  };

  bool moves([[maybe_unused]] Index i, [[maybe_unused]] Index k) const {
    if constexpr (MovingPairs<D>) return distance_.pair_moves(i, k);
    return false;
  }

  /// One of a pair reaches the beam first, unless the pair is nearer than both are to it.
  [[gnu::flatten]] void add(Index i) {
    beams_[i] = distance_.beam(i);
    for (Set others = live_; others != 0; others &= others - 1) {
      const Index k = first_of(others);
      if constexpr (KtLike<D>) {
        if (geometry_.delta2(pseudojets_[i], pseudojets_[k]) >= most_delta2(distance_) && !moves(i, k)) continue;
      }
      const double limit = std::min(beams_[i], beams_[k]);
      const double d = pair_distances_[pair_count_] = distance_.pair(i, k, limit);
      pairs_[pair_count_] = only(i) | only(k);
      pair_count_ += KtLike<D> || d < limit || moves(i, k) ? 1 : 0;
    }
    live_ |= only(i);
  }

  void drop(Set gone) {
    live_ &= ~gone;
    std::size_t kept = 0;
    for (std::size_t at = 0; at < pair_count_; ++at) {
      pair_distances_[kept] = pair_distances_[at];
      pairs_[kept] = pairs_[at];
      kept += (pairs_[at] & gone) == 0 ? 1 : 0;
    }
    pair_count_ = kept;
  }

  const std::vector<Pseudojet<P>>& pseudojets_;
  Geometry geometry_;
  D& distance_;
  Set live_ = 0;
  std::size_t pair_count_ = 0;
  std::array<double, 2 * most> beams_;
  std::array<Set, most_pairs> pairs_;
  std::array<double, most_pairs> pair_distances_;
};

}  // namespace flavjet
