#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <tuple>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/outputs.hpp"
#include "cli/settings.hpp"
#include "irc/report.hpp"
#include "irc/saved_failures.hpp"

namespace flavjet {
namespace {

/// "MIN,MAX", or one value for both.
template <class Parse>
auto interval(const Arguments& arguments, const std::string& name, Parse parse) {
  const std::string text = arguments.text(name).value_or("");
  const std::vector<std::string_view> ends = split(text, ',');
  const auto result = std::pair(parse(ends.front(), "--" + name), parse(ends.back(), "--" + name));
  if (ends.size() > 2 || result.first > result.second)
    throw UsageError(fmt::format("--{} must be MIN,MAX, not {}", name, quote(text)));
  return result;
}

Sampling sampling_of(const Arguments& arguments) {
  const auto in = [](Range range) {
    return [range](std::string_view text, const std::string& what) { return parse_number(text, range, what); };
  };
  Sampling sampling;
  sampling.collider = collider_of(arguments);
  sampling.nesting = arguments.enumerator<Nesting>("nesting");
  sampling.seed = arguments.integer("seed", 0).value_or(0);
  std::tie(sampling.least_particles, sampling.most_particles) =
      interval(arguments, "particles", [](std::string_view text, const std::string& what) {
        return static_cast<int>(parse_integer(text, 1, 32, what));
      });
  // The limits of the arithmetic are worked out for pt up to 10 TeV.
  std::tie(sampling.least_hardness, sampling.most_hardness) = interval(arguments, "hard-pt", in({1, true, 1e4}));
  std::tie(sampling.least_radius, sampling.most_radius) = interval(arguments, "radius", in({0.01, true, two_pi}));
  sampling.most_rapidity = arguments.number("hard-y", {0, true, 5}).value_or(0);
  sampling.flavours = arguments.choice("flavours") == 0 ? 1 : static_cast<int>(quark_count);
  return sampling;
}

std::vector<EmissionClass> classes_of(const Arguments& arguments, const Sampling& sampling) {
  std::vector<EmissionClass> classes;
  const auto add = [&](const std::vector<EmissionClass>& candidates) {
    bool any = false;
    for (const EmissionClass& candidate : candidates) {
      if (!candidate.obstacle(sampling.collider, sampling.nesting).empty()) continue;
      any = true;
      if (std::ranges::find(classes, candidate) == classes.end()) classes.push_back(candidate);
    }
    if (!any) throw UsageError(candidates.front().obstacle(sampling.collider, sampling.nesting));
  };
  for (const std::string& text : arguments.all("emissions")) add({EmissionClass::parse(text)});
  for (const std::string& order : arguments.items("order"))
    add(classes_of_order(static_cast<int>(parse_integer(order, 1, highest_order, "--order"))));
  if (classes.empty()) add(classes_of_order(2));
  return classes;
}

ScanPlan plan_of(const Arguments& arguments) {
  ScanPlan plan;
  plan.sampling = sampling_of(arguments);
  plan.setup.collider = plan.sampling.collider;
  plan.setup.scheme = arguments.enumerator<Scheme>("scheme");
  plan.setup.cuts.on_hardness(plan.setup.collider) = plan.sampling.jet_cut();
  for (const std::string& spec : arguments.all("algorithm"))
    plan.algorithms.push_back(parse_algorithm(spec, plan.setup));
  plan.classes = classes_of(arguments, plan.sampling);

  if (const std::size_t chosen = arguments.choice("arithmetic").value_or(0); chosen > 0)
    plan.arithmetic = static_cast<Arithmetic>(chosen - 1);
  const Range depths{plan.arithmetic == Arithmetic::dd ? deepest_lnptmax_in_dd : deepest_lnptmax, true, -1};
  for (const std::string& item : arguments.items("lnptmax"))
    plan.lnptmax.push_back(parse_number(item, depths, "each item of --lnptmax"));
  std::ranges::sort(plan.lnptmax, std::greater{});
  plan.lnptmax.erase(std::unique(plan.lnptmax.begin(), plan.lnptmax.end()), plan.lnptmax.end());

  plan.trials = arguments.integer("trials", 1, INT64_MAX / 2).value_or(0);
  const std::int64_t most_failures = arguments.integer("max-failures", 1).value_or(0);
  plan.failures_kept = arguments.has("failures") ? most_failures : 0;
  plan.threads = thread_count(arguments);
  return plan;
}

void replay(const Arguments& arguments) {
  arguments.allow_only({"replay", "algorithm", "format", "output", "quiet", "threads"},
                       "--replay takes its settings from the file");
  const std::string path = arguments.text("replay").value_or("");
  const std::vector<std::string> specs =
      arguments.has("algorithm") ? arguments.all("algorithm") : std::vector<std::string>{};
  for (const std::string& spec : specs) parse_algorithm(spec, {.cuts = {.ptmin = infinity}});
  Outputs outputs(arguments, {path});
  if (is_delimited(outputs.format)) throw UsageError("--replay writes a table or JSON");
  outputs.main.write(replay_failures(path, specs, outputs.format));
  outputs.commit();
}

}  // namespace

void run_irc(const Arguments& arguments) {
  if (arguments.has("replay")) return replay(arguments);
  const ScanPlan plan = plan_of(arguments);
  Outputs outputs(arguments, {});
  Messages messages(arguments);
  const ScanResult result = run_scan(plan, [&](double done) {
    messages.progress([done] { return fmt::format("{:.1f}% of the trials", 100 * done); });
  });
  messages.clear_progress();
  outputs.main.write(report_rates(plan, result.curves, outputs.format));
  if (outputs.plot) outputs.plot->write(plot_rates(plan, result.curves));
  if (outputs.failures) outputs.failures->write(save_failures(plan, result));
  outputs.commit();
}

}  // namespace flavjet
