#include "event/checks.hpp"

#include <fmt/core.h>

namespace flavjet {

std::string unphysical(const FourMomentum& p) {
  if (p.E <= max_momentum && p.modulus() <= max_momentum) {
    return fmt::format("the energy, {:g}, is below |p| = {:g}", p.E, p.modulus());
  }
  return fmt::format("the momentum is not real, or above the limit of {:g} GeV", max_momentum);
}

std::string too_many_particles() {
  return fmt::format("the event has more particles than the limit of {}", max_particles);
}

}  // namespace flavjet
