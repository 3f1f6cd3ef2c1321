#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "cluster/bounds.hpp"
#include "cluster/tiles.hpp"

/// Lower bounds on weight × chord², from one point of the tiles to those around it, a vector at a time.
namespace flavjet::tile_scan {

/// The bounds are in single precision. This is a true lower bound, whatever the rounding did.
inline double at_least(float bound) { return bound * (1 - 3e-5) - 1e-30; }

/// Lowers a weight into the range in which no product overflows.
inline float narrowed(double weight) { return weight > 1e-18 ? static_cast<float>(std::min(weight, 1e15)) : 0; }

[[gnu::always_inline]] inline Tiles::Point point(const Pseudojet<FourMomentum>& jet, const Geometry& geometry,
                                                 const BoundFactors& factors) {
  // Beyond this a float would lose too many decimals. Moving points together keeps a lower bound true.
  constexpr double farthest = 16;
  std::array place = jet.place;
  if (geometry.is_pp()) {
    const double y = std::min(std::max(jet.y(), -farthest), farthest);
    const double per_h = 1 / jet.h;
    place = jet.h > 1e-100 ? std::array{jet.p.px * per_h, jet.p.py * per_h, y}
                           : std::array{std::cos(jet.phi()), std::sin(jet.phi()), y};
  }
  return {.y = static_cast<float>(place[2]),
          .u = static_cast<float>(place[0]),
          .v = static_cast<float>(place[1]),
          .phi = static_cast<float>(geometry.is_pp() ? jet.phi() : place[0] + 1),
          .own = narrowed(factors.own),
          .as_softer = factors.as_softer ? narrowed(*factors.as_softer) : -1,
          .as_harder = narrowed(factors.as_harder),
          .offers = factors.mask.offers,
          .wants = factors.mask.wants};
}

/// What a pair weighs: 1, the lesser `own`, or what BoundFactors says. Only the last heeds the masks.
enum class Weighing { none, kt, full };

struct Query {
  Index from;
  float reach;  ///< Points further away may be left out, and with `kt` they are.
  // For the `full` weighing.
  float most_weight = 0;  ///< A pair weighs no more.
  float least_own = 0;    ///< Softer points are left out.
  float stretch = 0;      ///< The factor of Δy⁴.
};

struct Candidate {
  Index index;
  float bound;
};

struct Leaders {
  Candidate first;  ///< `nobody` if there is none.
  float others;     ///< The least bound of all the others.
};

template <Weighing weighing>
void find_leaders(const Tiles& tiles, const Query& query, Leaders& leaders);

/// The least bound of all, unweighted.
float least_angle(const Tiles& tiles, const Query& query);

/// Replaces `found` with at least the points whose at_least(bound) is not above `limit`. Some may come twice.
void all_within(const Tiles& tiles, Weighing weighing, const Query& query, double limit, std::vector<Candidate>& found);

}  // namespace flavjet::tile_scan
