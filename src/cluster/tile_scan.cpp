#include "cluster/tile_scan.hpp"

#include <bit>
#include <limits>

#include "cluster/lanes.hpp"

namespace flavjet::tile_scan {
namespace {

/// Bounds are compared by their bits, which is quicker. That jumbles only the negative ones, which all mean 0.
constexpr std::int32_t left_out = std::bit_cast<std::int32_t>(std::numeric_limits<float>::infinity());

/// A float's place is off by up to ε = 1.4e-6, and (chord − ε)² ≥ chord² (1 − 1e-5) − 1e5 ε².
constexpr float blur = 2e-7F;

template <class Floats>
[[gnu::always_inline]] inline void weigh(Floats& weight, const Tiles::Slots& slots, const Tiles::Point& from,
                                         std::ptrdiff_t at) {
  Floats if_other_is_softer;
  Floats if_other_is_harder;
  lanes::load(if_other_is_softer, slots.as_softer.data() + at);
  lanes::load(if_other_is_harder, slots.as_harder.data() + at);
  if_other_is_harder *= from.as_softer;
  lanes::raise(if_other_is_harder, from.own - Floats{});
  lanes::raise(weight, if_other_is_softer * from.as_harder);
  lanes::lower(weight, if_other_is_harder);
}

/// Calls visit(bits of the bounds, slots) for each vector of slots near the query's point.
/// A run's last vector goes on into the slots after it, which does no harm.
template <Weighing weighing, class Lanes, bool has_azimuths, class Visit>
[[gnu::always_inline]] inline void scan(const Tiles& tiles, const Query& query, Visit visit) {
  using Floats = typename Lanes::Floats;
  using Ints = typename Lanes::Ints;
  constexpr int width = lanes::width<Ints>;
  const Tiles::Slots& slots = tiles.slots();
  const Tiles::Point& from = tiles.point(query.from);
  const int own_slot = tiles.slot_of(query.from);
  const float reach2 = query.reach * query.reach * 1.001F;
  const auto scan_run = [&](int begin, int end) FLAVJET_INLINED {
    Ints numbers = Lanes::numbers + begin;
    for (std::ptrdiff_t at = begin; at < end; at += width, numbers += width) {
      Floats y;
      Floats u;
      Floats weight;
      lanes::load(y, slots.y.data() + at);
      lanes::load(u, slots.u.data() + at);
      lanes::load(weight, slots.own.data() + at);
      const Floats dy2 = (from.y - y) * (from.y - y);
      Floats bound = dy2 - blur;
      if constexpr (has_azimuths) {
        u -= from.phi;
        lanes::shorten_arc(u, static_cast<float>(two_pi));
        bound += u * u;
      } else {
        Floats v;
        lanes::load(v, slots.v.data() + at);
        bound += (from.u - u) * (from.u - u) + (from.v - v) * (from.v - v);
      }
      Ints excluded = numbers == own_slot;
      if constexpr (weighing == Weighing::kt) {
        excluded |= bound > reach2;
        lanes::lower(weight, from.own - Floats{});
        bound *= weight;
      } else if constexpr (weighing == Weighing::full) {
        Ints offers;
        lanes::load(offers, slots.offers.data() + at);
        excluded |= ((offers & static_cast<std::int32_t>(from.wants)) == 0) | (weight < query.least_own);
        weigh(weight, slots, from, at);
        lanes::lower(weight, query.most_weight - Floats{});
        bound = weight * (bound + query.stretch * dy2 * dy2);
      }
      visit(excluded ? left_out - Ints{} : reinterpret_cast<Ints>(bound), numbers);
    }
  };
  tiles.for_each_run(from, query.reach, scan_run);
}

template <Weighing weighing, class Lanes, class Visit>
[[gnu::always_inline]] inline void scan(const Tiles& tiles, const Query& query, Visit visit) {
  if (weighing != Weighing::full && tiles.holds_azimuths()) return scan<weighing, Lanes, true>(tiles, query, visit);
  scan<weighing, Lanes, false>(tiles, query, visit);
}

template <Weighing weighing, class Lanes>
[[gnu::always_inline]] inline void lead(const Tiles& tiles, const Query& query, Leaders& leaders) {
  using Ints = typename Lanes::Ints;
  constexpr int width = lanes::width<Ints>;
  Ints least = left_out - Ints{};
  Ints second = least;
  Ints least_slots{};
  scan<weighing, Lanes>(tiles, query, [&](const Ints& bounds, const Ints& numbers) FLAVJET_INLINED {
    Ints loser = bounds;
    lanes::raise(loser, least);
    lanes::lower(second, loser);
    least_slots = bounds < least ? numbers : least_slots;
    lanes::lower(least, bounds);
  });
  // The lane's number rides in the last bits of its bound.
  const Ints marked = (least & -width) | Lanes::numbers;
  Ints winner = marked;
  lanes::spread_least(winner);
  Ints others = marked == winner ? second : least;
  lanes::spread_least(others);
  const std::int32_t bound = winner[0] & -width;
  const Ints slots = least_slots;
  const Index index = tiles.slots().index[slots[winner[0] & (width - 1)]];
  leaders.first.index = bound == left_out ? nobody : index;
  leaders.first.bound = std::bit_cast<float>(bound);
  leaders.others = std::bit_cast<float>(+others[0]);
}

/// Branches on single lanes would mostly be mispredicted, so it first notes which vectors hold any.
template <Weighing weighing, class Lanes>
[[gnu::always_inline]] inline void collect(const Tiles& tiles, const Query& query, std::int32_t most,
                                           std::vector<Candidate>& found) {
  using Ints = typename Lanes::Ints;
  struct Noted {
    Ints bounds;
    int first_slot;
    unsigned lanes;
  };
  std::array<Noted, 64> noted;
  std::size_t count = 0;
  const auto empty_notes = [&]() FLAVJET_INLINED {
    while (count > 0) {
      Noted& last = noted[count - 1];
      const int lane = std::countr_zero(last.lanes);
      last.lanes &= last.lanes - 1;
      count -= last.lanes == 0 ? 1 : 0;
      if (const Index index = tiles.slots().index[last.first_slot + lane]; index != nobody)
        found.push_back({index, std::bit_cast<float>(+last.bounds[lane])});
    }
  };
  scan<weighing, Lanes>(tiles, query, [&](const Ints& bounds, const Ints& numbers) FLAVJET_INLINED {
    const unsigned within = lanes::bits_of(bounds <= most);
    noted[count] = {bounds, numbers[0], within};
    count += within != 0 ? 1 : 0;
    if (count == noted.size()) empty_notes();
  });
  empty_notes();
}

}  // namespace

template <Weighing weighing>
void find_leaders(const Tiles& tiles, const Query& query, Leaders& leaders) {
  vectorised([&]<class Lanes>(Lanes) FLAVJET_INLINED { lead<weighing, Lanes>(tiles, query, leaders); });
}
template void find_leaders<Weighing::none>(const Tiles&, const Query&, Leaders&);
template void find_leaders<Weighing::kt>(const Tiles&, const Query&, Leaders&);
template void find_leaders<Weighing::full>(const Tiles&, const Query&, Leaders&);

float least_angle(const Tiles& tiles, const Query& query) {
  return vectorised([&]<class Lanes>(Lanes) FLAVJET_INLINED {
    using Ints = typename Lanes::Ints;
    Ints least = left_out - Ints{};
    scan<Weighing::none, Lanes>(tiles, query,
                                [&](const Ints& bounds, const Ints&) FLAVJET_INLINED { lanes::lower(least, bounds); });
    lanes::spread_least(least);
    return std::bit_cast<float>(+least[0]);
  });
}

void all_within(const Tiles& tiles, Weighing weighing, const Query& query, double limit,
                std::vector<Candidate>& found) {
  constexpr double above_all = 1e38;
  const double most = limit < above_all ? (limit + 1e-30) * (1 + 4e-5) : above_all;
  const auto bits = std::bit_cast<std::int32_t>(static_cast<float>(most));
  found.clear();
  vectorised([&]<class Lanes>(Lanes) FLAVJET_INLINED {
    switch (weighing) {
      case Weighing::none: return collect<Weighing::none, Lanes>(tiles, query, bits, found);
      case Weighing::kt: return collect<Weighing::kt, Lanes>(tiles, query, bits, found);
      case Weighing::full: return collect<Weighing::full, Lanes>(tiles, query, bits, found);
    }
  });
}

}  // namespace flavjet::tile_scan
