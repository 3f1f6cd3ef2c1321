#pragma once

#include <optional>

#include "irc/plan.hpp"

namespace flavjet {

/// Follows a failing trial down to the softest emissions that quad-double resolves, and drops every hard particle and
/// emission that it can do without. Nothing if it gets stuck on the way, as a failure suppressed by a power does.
std::optional<Recipe> follow_down(const TestPlan& plan, Algorithm& algorithm, Recipe failing, Random random);

/// Whether a failure that has reached the bottom is suppressed by a power of pt all the same, one too small to have
/// stopped it. Then its shapes can be far likelier at half the depth. Nothing if it cannot be brought there.
std::optional<bool> fades_as_a_power(const TestPlan& plan, Algorithm algorithm, Recipe deep, Random random);

}  // namespace flavjet
