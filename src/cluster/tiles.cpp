#include "cluster/tiles.hpp"

#include <cstdint>
#include <cstring>
#include <numeric>
#include <span>

#include "base/simd.hpp"

namespace flavjet {
namespace {

constexpr int lanes = 4;
using Doubles = double __attribute__((vector_size(lanes * sizeof(double))));
using Slots = std::int64_t __attribute__((vector_size(lanes * sizeof(std::int64_t))));

struct Query {
  const double* y;
  const double* phi;
  const double* scale;
  int slot;
  double radius2;
  bool by_scale;
};

/// Reads up to lanes − 1 slots past each run, which hold holes or other true candidates.
FLAVJET_VECTORISED int nearest_slot(const Query& query, std::span<const Tiles::Run> runs) {
  const Doubles zero{};
  const Doubles own_y = zero + query.y[query.slot];
  const Doubles own_phi = zero + query.phi[query.slot];
  const Doubles own_scale = zero + query.scale[query.slot];
  const Slots own_slot = Slots{} + query.slot;
  Doubles least = zero + infinity;
  Slots nearest = Slots{} - 1;
  for (const Tiles::Run run : runs) {
    Slots slots = Slots{0, 1, 2, 3} + run.begin;
    for (int at = run.begin; at < run.end; at += lanes, slots += lanes) {
      Doubles y;
      Doubles phi;
      std::memcpy(&y, query.y + at, sizeof y);
      std::memcpy(&phi, query.phi + at, sizeof phi);
      const Doubles dy = y - own_y;
      const auto one_way = reinterpret_cast<Doubles>(reinterpret_cast<Slots>(phi - own_phi) & INT64_MAX);
      const Doubles other_way = two_pi - one_way;
      const Doubles dphi = one_way < other_way ? one_way : other_way;
      Doubles distance = dy * dy + dphi * dphi;
      const Slots eligible = (distance < query.radius2) & (slots != own_slot);
      if (query.by_scale) {
        Doubles scale;
        std::memcpy(&scale, query.scale + at, sizeof scale);
        distance *= scale < own_scale ? scale : own_scale;
      }
      const Slots nearer = eligible & (distance < least);
      least = nearer ? distance : least;
      nearest = nearer ? slots : nearest;
    }
  }
  const int low = least[1] < least[0] ? 1 : 0;
  const int high = least[3] < least[2] ? 3 : 2;
  return static_cast<int>(nearest[least[high] < least[low] ? high : low]);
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
  const int slots = strays_limit_ + lanes;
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

Index Tiles::nearest(Index index, bool by_scale) const {
  const int slot = slot_of_[index];
  // With columns, rows are at least a radius high: at most four of them, each split at φ = 0, and the strays.
  std::array<Run, 9> runs;
  std::size_t count = 0;
  for_each_run(y_[slot], phi_[slot], radius_, [&](Run run) { runs[count++] = run; });
  const int found =
      nearest_slot({y_.data(), phi_.data(), scale_.data(), slot, square(radius_), by_scale}, {runs.data(), count});
  return found < 0 ? nobody : index_[found];
}

}  // namespace flavjet
