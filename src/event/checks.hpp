#pragma once

#include <optional>
#include <string>

#include "event/momentum.hpp"
#include "read/bytes/limits.hpp"

namespace flavjet {

/// False if E is below |p| by more than 5% plus `rounding`, or if the momentum is absurdly large.
inline bool is_physical(const FourMomentum& p, double rounding = 0) {
  const double most = (p.E + rounding) / 0.95;
  return most >= 0 && p.E <= max_momentum && p.pt2() + square(p.pz) <= square(most);
}

/// Why a momentum is not physical.
std::string unphysical(const FourMomentum& p);

std::string too_many_particles();

}  // namespace flavjet
