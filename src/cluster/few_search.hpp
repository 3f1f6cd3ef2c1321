#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "cluster/distance.hpp"

namespace flavjet {

/// Up to here, a table of all pairs is quicker than tiles and a tournament.
inline constexpr std::size_t few_pseudojets = 16;

/// Finds the smallest distance among a few pseudojets, with the same answers as BruteForceSearch but for exact ties.
/// It keeps every distance, so none may move. It allocates nothing, and a step costs O(N²) comparisons.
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
    int pair = nobody;
    for (int at = 0; at < row(count_); ++at) keep_lesser(pairs_[at], at, least, pair);
    const auto distance = std::bit_cast<double>(least);
    if (pair == nobody) return beam == nobody ? Step{} : Step{members_[beam], the_beam, distance};
    const int later = row_of[pair];
    return {members_[later], members_[pair - row(later)], distance};
  }

  /// The last takes its seat.
  void remove(Index i) {
    const auto seat = static_cast<int>(std::ranges::find(members_, i) - members_.begin());
    const int last = --count_;
    members_[seat] = members_[last];
    beams_[seat] = beams_[last];
    for (int other = 0; other < seat; ++other) pairs_[row(seat) + other] = pairs_[row(last) + other];
    for (int other = seat + 1; other < last; ++other) pairs_[row(other) + seat] = pairs_[row(last) + other];
  }

  void merge(Index a, Index b, Index merged) {
    remove(a);
    remove(b);
    seat(merged);
  }

 private:
  /// Where a seat's distances to all earlier seats begin.
  static constexpr int row(int seat) { return seat * (seat - 1) / 2; }
  static constexpr std::size_t pair_count = few_pseudojets * (few_pseudojets - 1) / 2;

  static constexpr std::array<std::uint8_t, pair_count> row_of = [] {
    std::array<std::uint8_t, pair_count> rows{};
    std::size_t at = 0;
    for (std::uint8_t seat = 1; seat < few_pseudojets; ++seat) {
      for (int other = 0; other < seat; ++other) rows[at++] = seat;
    }
    return rows;
  }();

  static void keep_lesser(double distance, int place, std::uint64_t& least, int& place_of_least) {
    const auto bits = std::bit_cast<std::uint64_t>(distance);
    place_of_least = bits < least ? place : place_of_least;
    least = std::min(bits, least);
  }

  void seat(Index i) {
    for (int other = 0; other < count_; ++other)
      pairs_[row(count_) + other] = distance_.pair(i, members_[other], infinity);
    beams_[count_] = distance_.beam(i);
    members_[count_++] = i;
  }

  D& distance_;
  int count_ = 0;
  std::array<Index, few_pseudojets> members_{};
  std::array<double, few_pseudojets> beams_;
  std::array<double, pair_count> pairs_;
};

}  // namespace flavjet
