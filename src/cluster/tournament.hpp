#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "cluster/pseudojet.hpp"

namespace flavjet {

/// The smallest of N distances that change one at a time. A change costs log N steps with no branch to mispredict.
class Tournament {
 public:
  /// enter() each leaf, and then play(). No distance may be negative: they are compared by their bits.
  explicit Tournament(std::size_t count)
      : leaves_(std::bit_ceil(std::max<std::size_t>(count, 1))),
        bits_(2 * leaves_, bits_of(infinity)),
        winners_(2 * leaves_) {}

  void enter(std::size_t leaf, double distance) {
    bits_[leaves_ + leaf] = bits_of(distance);
    winners_[leaves_ + leaf] = static_cast<std::uint32_t>(leaf);
  }

  void play() {
    for (std::size_t at = leaves_ - 1; at > 0; --at) {
      const std::size_t better = 2 * at + (bits_[2 * at + 1] < bits_[2 * at] ? 1 : 0);
      bits_[at] = bits_[better];
      winners_[at] = winners_[better];
    }
  }

  std::size_t winner() const { return winners_[1]; }
  double smallest() const { return std::bit_cast<double>(bits_[1]); }

  double second_smallest() const {
    std::uint64_t bits = bits_of(infinity);
    for (std::size_t at = leaves_ + winner(); at > 1; at /= 2) bits = std::min(bits, bits_[at ^ 1U]);
    return std::bit_cast<double>(bits);
  }

  /// Too large for the processor's nearest cache.
  bool is_large() const { return leaves_ >= 4096; }

  /// In a large one: the best that the winner met in its last few rounds.
  std::size_t likely_runner_up() const {
    constexpr int rounds = 4;
    std::size_t at = (leaves_ + winner()) >> (std::countr_zero(leaves_) - rounds);
    std::size_t best = 1;
    std::uint64_t bits = bits_of(infinity);
    for (int round = 0; round < rounds; ++round, at /= 2) {
      best = static_cast<std::int64_t>(bits_[at ^ 1U]) < static_cast<std::int64_t>(bits) ? at ^ 1U : best;
      bits = std::min(bits, bits_[at ^ 1U]);
    }
    return winners_[best];
  }

  void set(std::size_t leaf, double distance) { replay<false>(leaf, distance); }

  /// Most leaves have lost within a few rounds. In a large tournament it pays to stop there.
  void withdraw(std::size_t leaf) { is_large() ? replay<true>(leaf, infinity) : replay<false>(leaf, infinity); }

  /// Multiplies all the finite distances.
  void scale(double factor) {
    for (std::uint64_t& bits : bits_) {
      if (bits < bits_of(infinity)) bits = bits_of(factor * std::bit_cast<double>(bits));
    }
  }

 private:
  static std::uint64_t bits_of(double distance) { return std::bit_cast<std::uint64_t>(distance + 0.0); }

  template <bool only_rounds_won>
  void replay(std::size_t leaf, double distance) {
    std::uint64_t* const all_bits = bits_.data();
    std::uint32_t* const winners = winners_.data();
    std::uint64_t bits = bits_of(distance);
    auto winner = static_cast<std::uint32_t>(leaf);
    std::size_t at = leaves_ + leaf;
    for (; at > 1 && (!only_rounds_won || winners[at / 2] == leaf); at /= 2) {
      all_bits[at] = bits;
      winners[at] = winner;
      at ^= 1U;
      const std::uint32_t rival = winners[at];
      // Signed here and unsigned below, or GCC would make one branch of the two.
      winner = static_cast<std::int64_t>(all_bits[at]) < static_cast<std::int64_t>(bits) ? rival : winner;
      bits = std::min(bits, all_bits[at]);
    }
    all_bits[at] = bits;
    winners[at] = winner;
  }

  std::size_t leaves_;
  std::vector<std::uint64_t> bits_;  ///< Node n is the better of the nodes 2n and 2n + 1.
  std::vector<std::uint32_t> winners_;
};

}  // namespace flavjet
