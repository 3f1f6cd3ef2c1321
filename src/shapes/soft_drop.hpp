#pragma once

#include "cluster/geometry.hpp"

namespace flavjet {

struct SoftDrop {
  /// A splitting with a larger z stops the grooming.
  double threshold(double delta, double radius) const { return zcut * power(delta / radius, beta); }

  double zcut = 0.1;
  double beta = 0;
};

}  // namespace flavjet
