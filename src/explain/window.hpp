#pragma once

#include "explain/explanation.hpp"
#include "plot/axes.hpp"

namespace flavjet {

/// The axes of an event display: y or θ, and φ.
struct Window {
  Axis polar;
  Axis around;
};

/// All of φ, or for an event of a few particles just where they are.
Window display_window(const Explanation& explanation);

}  // namespace flavjet
