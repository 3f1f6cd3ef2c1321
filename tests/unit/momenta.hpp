#pragma once

#include "event/momentum.hpp"

namespace flavjet {

inline FourMomentum from_pt_y_phi(double pt, double y, double phi, double mass = 0) {
  const double mt = std::sqrt(pt * pt + mass * std::abs(mass));
  return {pt * std::cos(phi), pt * std::sin(phi), mt * std::sinh(y), mt * std::cosh(y)};
}

}  // namespace flavjet
