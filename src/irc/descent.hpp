#pragma once

#include <optional>

#include "irc/plan.hpp"

namespace flavjet {

/// Follows a failing trial down to the softest emissions that quad-double resolves, and drops every hard particle and
/// emission that it can do without. Nothing if it gets stuck on the way, as a failure suppressed by a power does.
std::optional<Recipe> follow_down(const TestPlan& plan, Algorithm& algorithm, Recipe failing, Random random);

}  // namespace flavjet
