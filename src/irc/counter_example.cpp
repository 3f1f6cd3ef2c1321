#include "irc/counter_example.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace flavjet {
namespace {

Trial<qd_real> built(const Sampling& sampling, const Recipe& recipe) {
  auto trial = build_trial<qd_real>(sampling, recipe);
  if (!trial) throw std::logic_error("a counter-example cannot be built");
  return std::move(*trial);
}

std::string parton_name(Index parton) { return fmt::format("#{}", parton + 1); }

/// A parton's pt does not show how collinear to its emitter it is, so this does.
std::string origin(const Branching& branching, Index which) {
  std::string name = EmissionClass{{branching.kind}}.name();
  if (branching.emitter == the_beam) return name;
  return fmt::format("{} from {}, kt {:.2g}", name, parton_name(branching.emitter),
                     std::exp(branching.lnpt - which * branching.ln_ratio));
}

void annotate(ShownEvent& event, const Recipe& recipe) {
  std::vector<std::string> origins(recipe.hard.size(), "hard");
  for (const Branching& branching : recipe.branchings) {
    for (Index which = 0; which < branching.parton_count(); ++which) origins.push_back(origin(branching, which));
  }
  for (Index i = 0; i < std::ssize(event.partons); ++i) event.partons[i].note = parton_name(i) + " " + origins[i];
  for (Shown& jet : event.jets) {
    jet.note = jet.changed ? "differs; holds" : "holds";
    for (const Index parton : jet.partons) jet.note.append(" ").append(parton_name(parton));
  }
  for (Shown& step : event.steps) step.note = step.changed ? "differs" : "";
}

}  // namespace

CounterExample::CounterExample(const TestPlan& plan, const Algorithm& algorithm, Recipe deep, std::int64_t first_trial)
    : recipe(std::move(deep)),
      number(first_trial),
      trial(built(plan.sampling, recipe)),
      outcome(outcome_of(trial, plan.setup, algorithm)),
      fades(fades_as_a_power(plan, algorithm, recipe, {plan.sampling.seed, static_cast<std::uint64_t>(number)})) {
  annotate(outcome.without, recipe);
  annotate(outcome.with, recipe);
}

double CounterExample::lnptmax() const { return std::ceil(10 * recipe.lnptmax()) / 10; }

}  // namespace flavjet
