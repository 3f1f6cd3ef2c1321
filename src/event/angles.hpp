#pragma once

#include <algorithm>
#include <cmath>

#include "event/momentum.hpp"

namespace flavjet {

/// In [0, π].
inline double delta_phi(double a, double b) {
  const double difference = std::abs(a - b);
  return std::min(difference, two_pi - difference);
}
inline double delta_phi(const FourMomentum& a, const FourMomentum& b) { return delta_phi(a.phi(), b.phi()); }

/// ΔR(η, φ), which experiments use.
inline double delta_r(const FourMomentum& a, const FourMomentum& b) {
  return std::hypot(a.eta() - b.eta(), delta_phi(a, b));
}

/// ΔR(y, φ), which jet algorithms use.
inline double delta_r_in_rapidity(const FourMomentum& a, const FourMomentum& b) {
  return std::hypot(a.rapidity() - b.rapidity(), delta_phi(a, b));
}

inline double angle_between(const FourMomentum& a, const FourMomentum& b) {
  const double cross = std::hypot(a.py * b.pz - a.pz * b.py, a.pz * b.px - a.px * b.pz, a.px * b.py - a.py * b.px);
  return std::atan2(cross, a.px * b.px + a.py * b.py + a.pz * b.pz);
}

}  // namespace flavjet
