#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "cluster/pseudojet.hpp"

namespace flavjet {

/// Points on the y–φ cylinder, sorted into tiles so that those near a place lie in a few runs of plain arrays.
/// A removed point leaves a hole. A new one fills a hole in its tile or joins the strays, which every search visits;
/// the arrays are sorted again when holes or strays grow many.
class Tiles {
 public:
  struct Point {
    Index index;
    double y;
    double phi;
    double scale;
  };
  struct Run {
    int begin;
    int end;
  };

  /// `index_limit` is above every index that will ever be added.
  Tiles(const std::vector<Point>& points, double radius, std::size_t index_limit);

  bool holds(Index index) const { return slot_of_[index] >= 0; }
  void add(const Point& point);
  void remove(Index index);

  /// The other point within the radius that has the smallest Δ², or with `by_scale` the smallest min(scale) × Δ².
  Index nearest(Index index, bool by_scale) const;

  /// A lower bound on the scales of the points.
  double smallest_scale() const { return smallest_scale_; }

  /// Visits at least the other points within `reach` of `from` whose min(scale) × chord² is at most `bound`.
  /// The chord, which cuts through the cylinder, is below both Δ and Ω. visit(index) returns the new bound.
  template <class Visit>
  void for_each_below(const Point& from, double reach, double bound, Visit visit) const {
    for_each_run(from.y, from.phi, reach, [&](Run run) {
      while ((run.begin = first_below(from, run, bound)) < run.end) {
        const Index index = index_[run.begin++];
        if (index != nobody && index != from.index) bound = visit(index);
      }
    });
  }

 private:
  int row_of(double y) const { return static_cast<int>(std::clamp((y - y_min_) * rows_per_y_, 0.0, rows_ - 1.0)); }
  int column_of(double phi) const { return std::min(static_cast<int>(phi * columns_per_phi_), columns_ - 1); }
  int tile_of(const Point& point) const { return row_of(point.y) * columns_ + column_of(point.phi); }

  template <class Visit>
  void for_each_run(double y, double phi, double reach, Visit visit) const {
    reach += 1e-9 * (1 + reach);  // A point on a tile's edge may have been rounded to either side.
    const int first_tile = row_of(y - reach) * columns_;
    const int end_tile = (row_of(y + reach) + 1) * columns_;
    if (2 * reach * columns_per_phi_ + 1 >= columns_) {
      visit(Run{tile_begin_[first_tile], tile_begin_[end_tile]});
    } else {
      const int left = column_of(phi < reach ? phi - reach + two_pi : phi - reach);
      const int right = column_of(phi + reach >= two_pi ? phi + reach - two_pi : phi + reach);
      for (int row = first_tile; row < end_tile; row += columns_) {
        if (left > right) visit(Run{tile_begin_[row + left], tile_begin_[row + columns_]});
        visit(Run{tile_begin_[left > right ? row : row + left], tile_begin_[row + right + 1]});
      }
    }
    if (strays_end_ > tile_begin_.back()) visit(Run{tile_begin_.back(), strays_end_});
  }

  int first_below(const Point& from, Run run, double bound) const;
  void choose_tiling(const std::vector<Point>& points);
  void sort_into_tiles(const std::vector<Point>& points);
  void sort_again();
  void put(const Point& point, int slot);

  double radius_;
  double y_min_ = 0;
  double rows_per_y_ = 0;
  double columns_per_phi_ = 0;
  int rows_ = 1;
  int columns_ = 1;
  int count_ = 0;
  int strays_end_ = 0;
  int strays_limit_ = 0;
  double smallest_scale_ = infinity;
  std::vector<int> tile_begin_;  ///< And, last, where the strays begin.
  std::vector<int> slot_of_;
  std::vector<Index> index_;
  std::vector<double> y_;  ///< Infinite in a hole.
  std::vector<double> phi_;
  std::vector<double> scale_;
};

}  // namespace flavjet
