#pragma once

#include "irc/outcome.hpp"
#include "irc/plan.hpp"

namespace flavjet {

/// A trial that still fails with the softest emissions, and has nothing to spare.
struct CounterExample {
  CounterExample(const TestPlan& plan, const Algorithm& algorithm, Recipe deep, std::int64_t first_trial);

  int order() const { return recipe.emission_class().order(); }

  /// Rounded up, for a reader.
  double lnptmax() const;

  Recipe recipe;
  std::int64_t number;  ///< Of the trial that it began as, in the class that was being searched.
  Trial<qd_real> trial;
  Outcome outcome;            ///< Its notes number the partons, and say where each comes from and what each jet holds.
  std::optional<bool> fades;  ///< As a power of pt, so it proves nothing.
};

/// Follows a failing trial down to the softest emissions that quad-double resolves, and drops every hard particle and
/// emission that it can do without. Nothing if it gets stuck on the way, as a failure suppressed by a power does.
std::optional<Recipe> follow_down(const TestPlan& plan, Algorithm& algorithm, Recipe failing, Random random);

/// Whether a failure that has reached the bottom is suppressed by a power of pt all the same, one too small to have
/// stopped it. Then its shapes can be far likelier at half the depth. Nothing if it cannot be brought there.
std::optional<bool> fades_as_a_power(const TestPlan& plan, Algorithm algorithm, Recipe deep, Random random);

}  // namespace flavjet
