#include "cli/commands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <iterator>
#include <tuple>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "run/settings.hpp"

namespace flavjet {
namespace {

constexpr int highest_order_of_check = 4;

/// "MIN,MAX", or one value for both.
template <class Parse>
auto interval(const Arguments& arguments, const std::string& name, Parse parse) {
  const std::string text = arguments.text(name).value_or("");
  return blaming({name}, [&] {
    const std::vector<std::string_view> ends = split(text, ',');
    const auto result = std::pair(parse(ends.front(), "--" + name), parse(ends.back(), "--" + name));
    if (ends.size() > 2 || result.first > result.second)
      throw UsageError(fmt::format("--{} must be MIN,MAX, not {}", name, quote(text)));
    return result;
  });
}

Sampling sampling_of(const Arguments& arguments, Collider collider) {
  const auto in = [](Range range) {
    return [range](std::string_view text, const std::string& what) { return parse_number(text, range, what); };
  };
  Sampling sampling;
  sampling.collider = collider;
  sampling.nesting = arguments.enumerator<Nesting>("nesting", nesting_names);
  sampling.seed = arguments.integer("seed", 0).value_or(0);
  std::tie(sampling.least_particles, sampling.most_particles) =
      interval(arguments, "particles", [](std::string_view text, const std::string& what) {
        return static_cast<int>(parse_integer(text, 1, 32, what));
      });
  // The limits of the arithmetic are worked out for pt up to 10 TeV.
  std::tie(sampling.least_hardness, sampling.most_hardness) = interval(arguments, "hard-pt", in({1, true, 1e4}));
  std::tie(sampling.least_radius, sampling.most_radius) = interval(arguments, "radius", in({0.01, true, two_pi}));
  sampling.most_rapidity = arguments.number("hard-y", {0, true, 5}).value_or(0);
  sampling.flavours = arguments.word("flavours") == "1" ? 1 : static_cast<int>(quark_count);
  return sampling;
}

std::vector<EmissionClass> classes_of(const Arguments& arguments, const Sampling& sampling) {
  std::vector<EmissionClass> classes;
  const auto can_be_drawn = [&](const EmissionClass& emissions) {
    return emissions.obstacle(sampling.collider, sampling.nesting).empty();
  };
  const auto add = [&](const std::vector<EmissionClass>& candidates) {
    bool any = false;
    for (const EmissionClass& candidate : candidates) {
      if (!can_be_drawn(candidate)) continue;
      any = true;
      if (std::ranges::find(classes, candidate) == classes.end()) classes.push_back(candidate);
    }
    if (!any) throw UsageError(candidates.front().obstacle(sampling.collider, sampling.nesting), {{"nesting"}});
  };
  arguments.for_each("emissions", [&](const std::string& text) { add({EmissionClass::parse(text)}); });
  arguments.for_each_item("order", [&](std::string_view order) {
    add(classes_of_order(static_cast<int>(parse_integer(order, 1, highest_order, "--order"))));
  });
  if (!classes.empty()) return classes;
  if (!arguments.has("check")) {
    add(classes_of_order(2));
    return classes;
  }
  // A nesting that needs a higher order gets its lowest.
  for (int order = 1; order <= highest_order_of_check || classes.empty(); ++order)
    std::ranges::copy_if(classes_of_order(order), std::back_inserter(classes), can_be_drawn);
  return classes;
}

/// With fewer hard particles than jets an emission would be a jet, in any algorithm.
void fit_to_exclusive_jets(Sampling& sampling, const ClusteringSetup& setup) {
  sampling.at_rest = setup.collider == Collider::ee;
  const int fewest = std::max(setup.exclusive, sampling.at_rest ? 2 : 1);
  if (fewest > sampling.most_particles) {
    throw UsageError(fmt::format("these exclusive jets need {} hard particles, and --particles allows {}", fewest,
                                 sampling.most_particles),
                     {{"particles"}, {"exclusive"}});
  }
  sampling.least_particles = std::max(sampling.least_particles, fewest);
}

TestPlan test_plan_of(const Arguments& arguments, std::int64_t default_trials) {
  TestPlan plan;
  plan.setup = kind_of_jets(arguments);
  plan.sampling = sampling_of(arguments, plan.setup.collider);
  if (plan.setup.is_exclusive()) {
    fit_to_exclusive_jets(plan.sampling, plan.setup);
  } else {
    plan.setup.cuts.on_hardness(plan.setup.collider) = plan.sampling.jet_cut();
  }
  arguments.for_each("algorithm",
                     [&](const std::string& spec) { plan.algorithms.push_back(parse_algorithm(spec, plan.setup)); });
  plan.classes = classes_of(arguments, plan.sampling);
  plan.trials = arguments.integer("trials", 1, INT64_MAX / 2).value_or(default_trials);
  const std::int64_t most_failures = arguments.integer("max-failures", 1).value_or(0);
  plan.failures_kept = arguments.has("failures") ? most_failures : 0;
  plan.threads = thread_count(arguments);
  return plan;
}

}  // namespace

ScanPlan scan_plan_of(const Arguments& arguments) {
  ScanPlan plan{test_plan_of(arguments, 10'000)};
  if (const std::string word = arguments.word("arithmetic"); word != "auto")
    plan.arithmetic = word == "dd" ? Arithmetic::dd : Arithmetic::qd;
  const Range depths{plan.arithmetic == Arithmetic::dd ? deepest_lnptmax_in_dd : deepest_lnptmax, true, -1};
  arguments.for_each_item("lnptmax", [&](std::string_view item) {
    plan.lnptmax.push_back(parse_number(item, depths, "each item of --lnptmax"));
  });
  std::ranges::sort(plan.lnptmax, std::greater{});
  plan.lnptmax.erase(std::unique(plan.lnptmax.begin(), plan.lnptmax.end()), plan.lnptmax.end());
  return plan;
}

TestPlan check_plan_of(const Arguments& arguments) {
  for (const char* name : {"lnptmax", "arithmetic"}) {
    if (arguments.has(name))
      throw UsageError(fmt::format("--{} does not go with --check, which follows each failure to every depth", name),
                       {{name}});
  }
  return test_plan_of(arguments, 20'000);
}

}  // namespace flavjet
