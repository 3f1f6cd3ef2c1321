#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "base/vectorised.hpp"
#include "cluster/bounds.hpp"

namespace flavjet {

/// Pseudojets in pp at the distances h h′ Ω². That is a scalar product of their h (e^ωy, e^−ωy, 1, cos φ, sin φ), so
/// floats bound it from both sides, with no sinh or sin. They lie roughly in order of y, and a look tries a stretch.
///
/// A particle answers for its pairs with harder pseudojets, and a sum for all of its own.
class ProductList {
 public:
  static constexpr int most = 1024;
  static constexpr double least_omega = 0.5;  ///< Below it the product's terms cancel, and the bounds are loose.

  struct Guess {
    Index index;   ///< Of the one that seems nearest, or `nobody` if the stretch was too short to tell.
    float floor;   ///< Of all the distances.
    float others;  ///< A floor of all but the one to `index`.
  };

  /// Each mask must offer something.
  template <class MaskOf>
  ProductList(const std::vector<Pseudojet<FourMomentum>>& particles, double omega, MaskOf mask_of)
      : ProductList(particles, omega) {
    for (Index i = 0; i < particle_count_; ++i) put(i, mask_of(i));
    find_edges();
  }

  /// Just after its two parts have been removed.
  void add(Index sum, const PairMask& mask);

  void remove(Index i) {
    last_holes_ = {last_holes_[1], members_[i].slot};
    at(Field::offers, members_[i].slot) = 0;
    --count_;
  }

  /// It looks well beyond the `expected` distance. To return the guess would stall the processor.
  void guess(Index i, double expected, Guess& found) const;

  /// Above the distance from i to its guess k, which came with this floor.
  double ceiling(Index i, Index k, double floor) const {
    constexpr double lost_to_the_index = 4.0 * most / (1 << 23);
    return floor * (1 + lost_to_the_index) + slack_ * members_[i].h_for_slack * members_[k].h_for_slack;
  }

  /// At least all that i answers for within the limit.
  std::vector<Index> all_within(Index i, double limit) const;

 private:
  struct Member {
    int slot;
    std::uint32_t wants;
    float h_for_slack;  ///< Infinite if its terms were too extreme for floats, and give only floors.
  };

  /// The terms and y are the bits of floats. A hole offers nothing. The tag is the index with the top bit set.
  struct Field {
    enum : std::size_t { rising, falling, h, px, py, y, offers, tag, count };
  };
  static constexpr std::size_t term_count = Field::y;
  static constexpr unsigned width = 8;
  struct alignas(WideLanes::Ints) Block {
    std::array<std::array<std::uint32_t, width>, Field::count> fields;
  };

  /// The rapidities on the two sides of a block's start.
  struct Edge {
    float highest_before;
    float lowest_after;
  };

  /// A run of blocks.
  struct Stretch {
    int begin;
    int end;
    float beyond = 0;  ///< A floor of the distances to all others.
  };

  ProductList(const std::vector<Pseudojet<FourMomentum>>& particles, double omega);

  std::uint32_t& at(std::size_t field, unsigned slot) { return blocks_[slot / width].fields[field][slot % width]; }
  float number(std::size_t field, unsigned slot) const {
    return std::bit_cast<float>(blocks_[slot / width].fields[field][slot % width]);
  }

  void put(Index i, const PairMask& mask);
  void close_holes();
  void find_edges();
  void find_softest();
  [[gnu::always_inline]] inline Stretch stretch_around(Index i, float wanted) const;
  template <class Lanes, class Visit>
  [[gnu::always_inline]] inline void scan(Index i, const Stretch& stretch, Visit visit) const;

  const std::vector<Pseudojet<FourMomentum>>& pseudojets_;
  Index particle_count_;
  int count_;
  double omega_;
  float quartic_;  ///< Ω² ≥ Δy² + this × Δy⁴.
  double slack_;   ///< Times h h′, the most by which a floor falls short.
  std::array<float, term_count> factors_{};
  std::vector<Member> members_;
  std::vector<Block> blocks_;
  std::vector<Edge> edges_;  ///< One for each block, and one for the end.
  std::array<int, 2> last_holes_{};
  int first_reach_ = 0;  ///< In blocks.
  float softest_ = 0;    ///< No member's h is less.
  int count_at_softest_ = 0;
};

}  // namespace flavjet
