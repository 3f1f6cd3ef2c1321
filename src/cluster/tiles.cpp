#include "cluster/tiles.hpp"

#include <bit>
#include <limits>
#include <numeric>

#include "cluster/lanes.hpp"

namespace flavjet {
namespace {

/// Passes over holes and negative values, both of which have the top bit set.
float least_of(const std::vector<float>& values, const std::vector<Index>& indices) {
  return vectorised([&](auto) FLAVJET_INLINED {
    auto least = std::bit_cast<std::uint32_t>(std::numeric_limits<float>::max());
    for (std::size_t slot = 0; slot < values.size(); ++slot) {
      const std::uint32_t if_hole = static_cast<std::uint32_t>(indices[slot]) & 1U << 31U;
      least = std::min(least, std::bit_cast<std::uint32_t>(values[slot]) | if_hole);
    }
    return std::bit_cast<float>(least);
  });
}

}  // namespace

void Tiles::choose_tiling(std::span<const Index> members) {
  constexpr float widest = 8;  // The few points beyond share the outer rows.
  float lowest = -1;
  float highest = 1;
  for (const Index index : members) {
    lowest = std::min(lowest, points_[index].y);
    highest = std::max(highest, points_[index].y);
  }
  y_min_ = std::max(lowest, -widest);
  const double span = std::min(highest, widest) - y_min_;
  const auto count = static_cast<double>(members.size() + 1);
  const auto spacing = static_cast<float>(std::sqrt(2 * two_pi * span / count));

  // One long run is quicker to scan than several short ones. So sparse events get thin rows and no columns, and
  // crowded ones tiles that are far higher than wide.
  const double in_a_band = count * std::min(std::max(radius_, spacing) / span, 1.0);
  const bool crowded = count > 600 && in_a_band > 80;
  const double side = is_pp_ ? spacing : spacing / std::sqrt(pi);  // Of a square with two points.
  const int rows = 1 + static_cast<int>(crowded ? span / (3 * side) : count / 4);
  columns_ = crowded ? 2 + static_cast<int>(two_pi / (0.5 * side)) : 1;
  first_reach_ = static_cast<float>(crowded ? 0.7 * side : 1.5 * spacing);
  holds_azimuths_ = crowded && is_pp_ && fields_ == Fields::for_kt;
  last_row_ = rows - 1;
  rows_per_y_ = static_cast<float>(rows / span);
  columns_per_phi_ = static_cast<float>(columns_ / two_pi);
  tile_begin_.assign(static_cast<std::size_t>(rows) * columns_ + 1, 0);
}

void Tiles::sort_into_tiles(std::span<const Index> members) {
  choose_tiling(members);
  count_ = static_cast<int>(members.size());
  last_hole_ = -1;
  const std::size_t size = members.size() + lanes::padding<float>;
  slots_.index.assign(size, nobody);
  slots_.y.assign(size, nowhere);
  for (auto* field : {&slots_.u, &slots_.v, &slots_.own}) field->resize(size);
  if (fields_ == Fields::all) {
    for (auto* field : {&slots_.as_softer, &slots_.as_harder}) field->resize(size);
    slots_.offers.assign(size, 0);
  }

  std::vector<int>& tile_until_put = slot_of_;
  for (const Index index : members) {
    tile_until_put[index] = tile_of(points_[index]);
    ++tile_begin_[tile_until_put[index]];
  }
  std::partial_sum(tile_begin_.begin(), tile_begin_.end(), tile_begin_.begin());
  for (const Index index : members) put(index, --tile_begin_[tile_until_put[index]]);
}

void Tiles::sort_again_with(Index index) {
  std::vector<Index> members(count_ + 1);
  std::size_t found = 0;
  for (const Index member : slots_.index) {
    members[found] = member;
    found += member != nobody ? 1 : 0;
  }
  members.back() = index;
  sort_into_tiles(members);
}

bool Tiles::update_least_weights() {
  if (removed_since_update_ <= count_ / 16) return false;
  removed_since_update_ = 0;
  least_own_ = least_of(slots_.own, slots_.index);
  least_as_softer_ = least_of(slots_.as_softer, slots_.index);
  return true;
}

inline void Tiles::put(Index index, int slot) {
  const Point& point = points_[index];
  slot_of_[index] = slot;
  slots_.index[slot] = index;
  slots_.y[slot] = point.y;
  slots_.u[slot] = holds_azimuths_ ? point.phi : point.u;
  slots_.v[slot] = point.v;
  slots_.own[slot] = point.own;
  if (fields_ == Fields::for_kt) return;
  slots_.as_softer[slot] = point.as_softer;
  slots_.as_harder[slot] = point.as_harder;
  slots_.offers[slot] = point.offers;
}

int Tiles::nearest_hole(int tile) const {
  for (int above = tile_begin_[tile], below = above - 1;; ++above) {
    if (above < tile_begin_.back() && slots_.index[above] == nobody) return above;
    if (above < tile_begin_[tile + 1] || below < 0) continue;
    if (slots_.index[below] == nobody) return below;
    --below;
  }
}

/// Each tile on the way takes the hole at one end and gives it up at the other.
int Tiles::bring_hole_into(int tile, int hole) {
  const auto move_hole_to = [&](int slot) {
    if (slot != hole) put(slots_.index[slot], hole);
    hole = slot;
  };
  int holder = tile;
  while (hole >= tile_begin_[holder + 1]) ++holder;
  while (hole < tile_begin_[holder]) --holder;
  for (; holder > tile; --holder) move_hole_to(tile_begin_[holder]++);
  for (; holder < tile; ++holder) move_hole_to(--tile_begin_[holder + 1]);
  return hole;
}

void Tiles::find_slot_for(Index index) {
  constexpr int few = 16;
  const Point& point = points_[index];
  least_own_ = std::min(least_own_, point.own);
  if (point.as_softer >= 0) least_as_softer_ = std::min(least_as_softer_, point.as_softer);
  if (count_ == tile_begin_.back() || 2 * count_ + few < tile_begin_.back()) return sort_again_with(index);
  const int tile = tile_of(point);
  const bool takes_last_hole = last_hole_ >= tile_begin_[tile] && last_hole_ < tile_begin_[tile + 1];
  put(index, takes_last_hole ? last_hole_ : bring_hole_into(tile, nearest_hole(tile)));
  last_hole_ = -1;
  ++count_;
}

}  // namespace flavjet
