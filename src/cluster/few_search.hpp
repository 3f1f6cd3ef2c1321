#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "cluster/distance.hpp"

namespace flavjet {

/// Up to so many pseudojets, a table of all pairs is quicker than tiles and a tournament. Distances that are not
/// kt-like cost a sinh and a sin, which FastSearch's bounds mostly save, so it takes over sooner.
template <class D>
inline constexpr std::size_t few_pseudojets = KtLike<D> && !MovingPairs<D> ? 16 : 8;

/// Finds the smallest distance among a few pseudojets, with the same answers as BruteForceSearch but for exact ties.
/// It keeps every distance, so no beam distance may move. It allocates nothing, and a step costs O(N²) comparisons.
template <Distance D>
class FewSearch {
 public:
  FewSearch(std::size_t count, D& distance) : distance_(distance) {
    for (Index i = 0; i < static_cast<Index>(count); ++i) seat(i);
  }

  Step next() const {
    // No distance is negative, so their bits compare as they do, and without a branch.
    auto least = std::bit_cast<std::uint64_t>(infinity);
    int beam = nobody;
    for (int seat = 0; seat < count_; ++seat) keep_lesser(beams_[seat], seat, least, beam);
    // Back-to-back partons tie at the beam. The older goes first, as by brute force.
    for (int seat = beam + 1; seat < count_ && beam != nobody; ++seat) {
      if (beams_[seat] == beams_[beam] && members_[seat] < members_[beam]) [[unlikely]]
        beam = seat;
    }
    int pair = nobody;
    for (int at = 0; at < row(count_); ++at) keep_lesser(pairs_[at], at, least, pair);
    const auto distance = std::bit_cast<double>(least);
    if (pair == nobody) return beam == nobody ? Step{} : Step{members_[beam], the_beam, distance};
    const int later = row_of[pair];
    return {members_[later], members_[pair - row(later)], distance};
  }

  /// The last takes its seat.
  void remove(Index i) {
    int seat = 0;
    for (int other = 0; other < count_; ++other) seat = members_[other] == i ? other : seat;
    const int last = --count_;
    members_[seat] = members_[last];
    beams_[seat] = beams_[last];
    for (int other = 0; other < last; ++other) {
      if (other != seat) pairs_[row(std::max(seat, other)) + std::min(seat, other)] = pairs_[row(last) + other];
    }
  }

  void pairs_moved(double /*least_factor*/) {
    for (int seat = 1; seat < count_; ++seat) {
      for (int other = 0; other < seat; ++other) {
        if (distance_.pair_moves(members_[seat], members_[other])) measure(seat, other);
      }
    }
  }

  void merge(Index a, Index b, Index merged) {
    remove(a);
    remove(b);
    seat(merged);
  }

 private:
  /// Where a seat's distances to all earlier seats begin.
  static constexpr int row(int seat) { return seat * (seat - 1) / 2; }
  static constexpr std::size_t most = few_pseudojets<D>;
  static constexpr std::size_t pair_count = most * (most - 1) / 2;

  static constexpr std::array<std::uint8_t, pair_count> row_of = [] {
    std::array<std::uint8_t, pair_count> rows{};
    std::size_t at = 0;
    for (std::uint8_t seat = 1; seat < most; ++seat) {
      for (int other = 0; other < seat; ++other) rows[at++] = seat;
    }
    return rows;
  }();

  static void keep_lesser(double distance, int place, std::uint64_t& least, int& place_of_least) {
    const auto bits = std::bit_cast<std::uint64_t>(distance);
    place_of_least = bits < least ? place : place_of_least;
    least = std::min(bits, least);
  }

  // Adding 0 turns a −0, whose bits would be the largest, into 0.
  void measure(int seat, int other) {
    pairs_[row(seat) + other] = distance_.pair(members_[seat], members_[other], infinity) + 0.0;
  }

  void seat(Index i) {
    members_[count_] = i;
    for (int other = 0; other < count_; ++other) measure(count_, other);
    beams_[count_++] = distance_.beam(i) + 0.0;
  }

  D& distance_;
  int count_ = 0;
  std::array<Index, most> members_{};
  std::array<double, most> beams_;
  std::array<double, pair_count> pairs_;
};

}  // namespace flavjet
