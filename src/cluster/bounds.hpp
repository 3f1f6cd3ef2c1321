#pragma once

#include <cstdint>
#include <optional>

#include "cluster/geometry.hpp"

namespace flavjet {

/// Who may pair with whom: i has no distance to k unless i wants one of the bits that k offers.
struct PairMask {
  std::uint32_t offers = ~0U;
  std::uint32_t wants = ~0U;
};

/// A pseudojet's part in the lower bound on its distances. The weight of a pair is the `own` of the one in which that
/// is smaller, the softer; or if it is more, the softer's `as_softer` times the other's `as_harder`.
struct BoundFactors {
  /// For pairs that weigh W = max^α min^(2−α).
  static BoundFactors of_hardness(double h, double alpha, PairMask mask = {}) {
    return {h * h, power(h, 2 - alpha), power(h, alpha), mask};
  }

  double own = 0;
  std::optional<double> as_softer{};  ///< Without it, the pairs in which this is the softer end at the radius.
  double as_harder = 0;
  PairMask mask{};
};

/// No distance is below factor × min(weight, cap) × (chord² + ω²Δy⁴/12).
/// The chord is the straight line through the y–φ cylinder, or the unit sphere. It is below both Δ and Ω.
struct Bound {
  double factor = 1;
  double omega = 0;
  double cap = infinity;
};

}  // namespace flavjet
