#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "cluster/geometry.hpp"

namespace flavjet {

/// Points on the y–φ cylinder or the unit sphere, sorted into tiles so that those near a place lie in a few runs of
/// plain arrays. They are kept in single precision, which is enough to tell which few deserve an exact distance.
/// A removed point leaves a hole, and a new one takes the nearest hole. The arrays shrink when half are holes.
class Tiles {
 public:
  struct Point {
    float y;  ///< Along the axis.
    float u;  ///< Across it.
    float v;
    float phi;  ///< In e+e- it is u + 1, which likewise differs by no more than the chord.
    float own;
    float as_softer;  ///< Negative if there is none.
    float as_harder;
    std::uint32_t offers;
    std::uint32_t wants;
  };

  /// The points' fields by slot, with a vector's width of holes after the last.
  struct Slots {
    std::vector<Index> index;
    std::vector<float> y;  ///< `nowhere` in a hole.
    std::vector<float> u;  ///< Or φ, if `holds_azimuths`.
    std::vector<float> v;
    std::vector<float> own;
    std::vector<float> as_softer;
    std::vector<float> as_harder;
    std::vector<std::uint32_t> offers;  ///< None in a hole.
  };
  static constexpr float nowhere = 1e18F;
  static constexpr float everywhere = 64;  ///< No chord is longer.

  /// What the slots hold. Kt-like scans need nothing after `own`.
  enum class Fields { for_kt, all };

  /// All indices stay below `index_limit`.
  template <class PointOf>
  Tiles(std::span<const Index> members, std::size_t index_limit, PointOf point_of, double radius, Collider collider,
        Fields fields)
      : points_(std::make_unique_for_overwrite<Point[]>(index_limit)),  // NOLINT(modernize-avoid-c-arrays)
        slot_of_(index_limit),
        radius_(static_cast<float>(std::min(radius, double{everywhere}))),
        is_pp_(collider == Collider::pp),
        fields_(fields),
        removed_since_update_(static_cast<int>(members.size())) {
    for (const Index index : members) points_[index] = point_of(index);
    sort_into_tiles(members);
    if (is_crowded()) update_least_weights();
  }

  /// Inlined, so that the point is built where it will stay.
  [[gnu::always_inline]] void add(Index index, const Point& point) {
    points_[index] = point;
    find_slot_for(index);
  }

  void remove(Index index) {
    last_hole_ = slot_of_[index];
    slots_.index[last_hole_] = nobody;
    slots_.y[last_hole_] = nowhere;
    if (fields_ == Fields::all) slots_.offers[last_hole_] = 0;
    ++removed_since_update_;
    --count_;
  }

  const Point& point(Index index) const { return points_[index]; }
  int slot_of(Index index) const { return slot_of_[index]; }

  /// GCC drops a call that only prefetches, unless it is inlined.
  [[gnu::always_inline]] void prefetch(Index index) const {
    __builtin_prefetch(&slot_of_[index]);
    __builtin_prefetch(&points_[index]);
  }
  const Slots& slots() const { return slots_; }

  float radius() const { return radius_; }

  /// Crowded points have tiles of a few each, whatever the radius. Sparse ones have only thin rows.
  bool is_crowded() const { return columns_ > 1; }

  /// Kt-like scans of a crowd in pp measure Δ itself. Its chord would leave many near ties at a wide radius.
  bool holds_azimuths() const { return holds_azimuths_; }

  /// A chord that holds a few points.
  float first_reach() const { return first_reach_; }

  /// Lower bounds over all the points, or all that have an `as_softer`.
  float least_own() const { return least_own_; }
  float least_as_softer() const { return least_as_softer_; }

  /// Raises those bounds, if enough points have gone since the last time to pay for it. Returns whether it did.
  bool update_least_weights();

  /// Calls visit(begin, end) for runs of slots that hold at least the points within a chord of `reach`.
  template <class Visit>
  [[gnu::always_inline]] void for_each_run(const Point& from, float reach, Visit visit) const {
    constexpr auto turn = static_cast<float>(two_pi);
    reach += 1e-4F;  // A point on a tile's edge may have been rounded to either side.
    const int first_row = row_of(from.y, -reach);
    const int end_row = row_of(from.y, reach) + 1;
    if (columns_ == 1) return visit(tile_begin_[first_row], tile_begin_[end_row]);
    const int first_tile = first_row * columns_;
    const int end_tile = end_row * columns_;
    const float arc = holds_azimuths_ ? reach : reach * (1 + reach * reach * (1.0F / 7));  // At least 2 asin(reach/2).
    if (2 * arc * columns_per_phi_ + 2 >= columns_) return visit(tile_begin_[first_tile], tile_begin_[end_tile]);
    const int left = column_of(from.phi < arc ? from.phi - arc + turn : from.phi - arc);
    const int right = column_of(from.phi + arc >= turn ? from.phi + arc - turn : from.phi + arc);
    for (int row = first_tile; row < end_tile; row += columns_) {
      if (left > right) visit(tile_begin_[row + left], tile_begin_[row + columns_]);
      visit(tile_begin_[left > right ? row : row + left], tile_begin_[row + right + 1]);
    }
  }

 private:
  /// The row of y + offset.
  int row_of(float y, float offset = 0) const {
    return std::min(std::max(static_cast<int>(y * rows_per_y_ + (offset - y_min_) * rows_per_y_), 0), last_row_);
  }
  int column_of(float phi) const { return std::min(static_cast<int>(phi * columns_per_phi_), columns_ - 1); }
  int tile_of(const Point& point) const {
    return columns_ == 1 ? row_of(point.y) : row_of(point.y) * columns_ + column_of(point.phi);
  }

  void choose_tiling(std::span<const Index> members);
  void sort_into_tiles(std::span<const Index> members);
  void find_slot_for(Index index);
  void sort_again_with(Index index);
  int nearest_hole(int tile) const;
  int bring_hole_into(int tile, int hole);
  [[gnu::always_inline]] inline void put(Index index, int slot);

  std::unique_ptr<Point[]> points_;  // NOLINT(modernize-avoid-c-arrays): a vector would zero it first.
  std::vector<int> slot_of_;
  float radius_;
  bool is_pp_;
  bool holds_azimuths_ = false;
  Fields fields_;
  float first_reach_ = 0;
  float y_min_ = 0;
  float rows_per_y_ = 0;
  float columns_per_phi_ = 0;
  int last_row_ = 0;
  int columns_ = 1;
  int count_ = 0;
  int last_hole_ = -1;
  int removed_since_update_;
  float least_own_ = 0;
  float least_as_softer_ = 0;
  std::vector<int> tile_begin_;  ///< And, last, the number of slots.
  Slots slots_;
};

}  // namespace flavjet
