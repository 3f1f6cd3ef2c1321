#pragma once

#include <array>
#include <span>
#include <vector>

#include "cluster/pseudojet.hpp"

namespace flavjet {

/// What Tiles is to pp, for the kt-like distances of e+e-: unit vectors in plain arrays, all scanned at each search.
/// Such events are small and their radii large, so tiles would gain little.
class Directions {
 public:
  /// `index_limit` is above every index that will ever be added.
  explicit Directions(std::size_t index_limit);

  bool holds(Index index) const { return slot_of_[index] >= 0; }
  void add(Index index, const std::array<double, 3>& direction, double scale);
  void remove(Index index);
  std::span<const Index> indices() const { return std::span(index_).first(count_); }

  /// The other direction with the smallest Δ², or with `by_scale` the smallest min(scale) × Δ², of those below `rho2`.
  Index nearest(Index index, bool by_scale, double rho2) const;

 private:
  void put(int slot, Index index, const std::array<double, 4>& fields);

  int count_ = 0;
  std::vector<int> slot_of_;
  std::vector<Index> index_;
  std::array<std::vector<double>, 4> fields_;  ///< x, y, z and the scale; x is infinite past the last slot.
};

}  // namespace flavjet
