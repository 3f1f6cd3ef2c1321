#include "cluster/tiles.hpp"

#include <bit>
#include <cstdint>
#include <numeric>
#include <span>

#include "base/simd.hpp"
#include "cluster/lanes.hpp"

namespace flavjet {
namespace {

using lanes::Doubles;
using lanes::Slots;

struct Query {
  const double* y;
  const double* phi;
  const double* scale;
  Tiles::Point from;
};

/// How a few slots in a row stand to the point of a query.
struct Others {
  [[gnu::always_inline]] Others(const Query& query, int at) {
    Doubles y;
    Doubles phi;
    lanes::load(y, query.y + at);
    lanes::load(phi, query.phi + at);
    lanes::load(scale, query.scale + at);
    const auto one_way = reinterpret_cast<Doubles>(reinterpret_cast<Slots>(phi - query.from.phi) & INT64_MAX);
    const Doubles other_way = two_pi - one_way;
    const Doubles dphi = one_way < other_way ? one_way : other_way;
    const Doubles own_scale = Doubles{} + query.from.scale;
    dy2 = (y - query.from.y) * (y - query.from.y);
    dphi2 = dphi * dphi;
    scale = scale < own_scale ? scale : own_scale;
  }

  Doubles dy2;
  Doubles dphi2;
  Doubles scale;  ///< The smaller of the two.
};

// Both kernels read a few slots past a run, which hold holes or other true candidates.

FLAVJET_VECTORISED int nearest_slot(const Query& query, std::span<const Tiles::Run> runs, int own_slot, double radius2,
                                    bool by_scale) {
  lanes::Nearest nearest;
  for (const Tiles::Run run : runs) {
    Slots slots = Slots{0, 1, 2, 3} + run.begin;
    for (int at = run.begin; at < run.end; at += lanes::width, slots += lanes::width) {
      const Others other(query, at);
      const Doubles delta2 = other.dy2 + other.dphi2;
      nearest.offer(by_scale ? other.scale * delta2 : delta2, slots, (delta2 < radius2) & (slots != own_slot));
    }
  }
  return nearest.slot();
}

FLAVJET_VECTORISED int first_slot_below(const Query& query, Tiles::Run run, double bound) {
  for (int at = run.begin; at < run.end; at += lanes::width) {
    const Others other(query, at);
    // 4 sin²(x/2) ≥ x² − x⁴/12 + x⁶/360 − x⁸/20160, and that is within 1.2% up to π.
    const Doubles& x2 = other.dphi2;
    const Doubles chord2 = other.dy2 + x2 * (1 - x2 * (1.0 / 12 - x2 * (1.0 / 360 - x2 * (1.0 / 20160))));
    const Slots below = (other.scale * chord2 <= bound) & Slots{1, 2, 4, 8};
    const auto mask = static_cast<unsigned>(below[0] | below[1] | below[2] | below[3]);
    if (mask != 0) return at + std::countr_zero(mask);
  }
  return run.end;
}

}  // namespace

Tiles::Tiles(const std::vector<Point>& points, double radius, std::size_t index_limit)
    : radius_(radius), slot_of_(index_limit, -1) {
  sort_into_tiles(points);
}

void Tiles::choose_tiling(const std::vector<Point>& points) {
  constexpr double widest = 8;  // The few points beyond share the outer rows.
  double y_max = 0;
  y_min_ = 0;
  for (const Point& point : points) {
    y_min_ = std::min(y_min_, std::max(point.y, -widest));
    y_max = std::max(y_max, std::min(point.y, widest));
  }
  const double span = std::max(y_max - y_min_, radius_);
  const auto count = static_cast<double>(points.size());

  // One long run is quicker to scan than three short ones, so sparse events get thin rows and no columns.
  constexpr double crowded_row = 48;
  const bool crowded = count * radius_ / span > crowded_row;
  rows_ = static_cast<int>(std::clamp((crowded ? 1 : 4) * span / radius_, 1.0, 1 + count / 2));
  columns_ = crowded ? static_cast<int>(std::clamp(2 * two_pi / radius_, 1.0, 1 + count / rows_)) : 1;
  rows_per_y_ = rows_ / span;
  columns_per_phi_ = columns_ / two_pi;
}

void Tiles::sort_into_tiles(const std::vector<Point>& points) {
  choose_tiling(points);
  count_ = 0;
  smallest_scale_ = infinity;
  strays_end_ = static_cast<int>(points.size());
  strays_limit_ = strays_end_ + 8 + static_cast<int>(std::sqrt(strays_end_) / 2);
  const int slots = strays_limit_ + lanes::width;
  index_.assign(slots, nobody);
  y_.assign(slots, infinity);
  phi_.assign(slots, 0);
  scale_.assign(slots, 0);

  tile_begin_.assign(static_cast<std::size_t>(rows_) * columns_ + 1, 0);
  for (const Point& point : points) ++tile_begin_[tile_of(point)];
  std::partial_sum(tile_begin_.begin(), tile_begin_.end(), tile_begin_.begin());
  for (const Point& point : points) put(point, --tile_begin_[tile_of(point)]);
}

void Tiles::sort_again() {
  std::vector<Point> points;
  points.reserve(count_);
  for (int slot = 0; slot < strays_end_; ++slot) {
    if (index_[slot] != nobody) points.push_back({index_[slot], y_[slot], phi_[slot], scale_[slot]});
  }
  sort_into_tiles(points);
}

void Tiles::put(const Point& point, int slot) {
  slot_of_[point.index] = slot;
  index_[slot] = point.index;
  y_[slot] = point.y;
  phi_[slot] = point.phi;
  scale_[slot] = point.scale;
  smallest_scale_ = std::min(smallest_scale_, point.scale);
  ++count_;
}

void Tiles::add(const Point& point) {
  constexpr int few = 16;
  if (strays_end_ == strays_limit_ || 2 * count_ + few < strays_end_) sort_again();
  const auto hole_in = [this](int begin, int end) {
    return static_cast<int>(std::find(index_.begin() + begin, index_.begin() + end, nobody) - index_.begin());
  };
  const int tile = tile_of(point);
  int slot = hole_in(tile_begin_[tile], tile_begin_[tile + 1]);
  if (slot == tile_begin_[tile + 1]) {
    slot = hole_in(tile_begin_.back(), strays_end_);
    strays_end_ = std::max(strays_end_, slot + 1);
  }
  put(point, slot);
}

void Tiles::remove(Index index) {
  const int slot = slot_of_[index];
  slot_of_[index] = -1;
  index_[slot] = nobody;
  y_[slot] = infinity;
  --count_;
}

int Tiles::first_below(const Point& from, Run run, double bound) const {
  return first_slot_below({y_.data(), phi_.data(), scale_.data(), from}, run, bound);
}

Index Tiles::nearest(Index index, bool by_scale) const {
  const int slot = slot_of_[index];
  // With columns, rows are at least a radius high: at most four of them, each split at φ = 0, and the strays.
  std::array<Run, 9> runs;
  std::size_t count = 0;
  for_each_run(y_[slot], phi_[slot], radius_, [&](Run run) { runs[count++] = run; });
  const Point from{index, y_[slot], phi_[slot], scale_[slot]};
  const int found = nearest_slot({y_.data(), phi_.data(), scale_.data(), from}, {runs.data(), count}, slot,
                                 square(radius_), by_scale);
  return found < 0 ? nobody : index_[found];
}

}  // namespace flavjet
