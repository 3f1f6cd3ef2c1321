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

}  // namespace flavjet
