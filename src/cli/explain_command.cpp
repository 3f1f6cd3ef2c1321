#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "cli/commands.hpp"
#include "cli/summary.hpp"
#include "cli/terminal_run.hpp"
#include "event/pdg.hpp"
#include "explain/explanation.hpp"

namespace flavjet {
namespace {

std::string describe_input(const Settings& settings, const Event& event) {
  // An event of partons is at that level, whatever --level says.
  const bool has_hadrons =
      !event.other_levels.empty() || std::ranges::any_of(event.particles, [](const Particle& particle) {
        return is_hadron(particle.pdg) || particle.pdg == 0;
      });
  std::vector<std::string> levels{has_hadrons ? name_of(settings.selection.level, level_names) : "parton"};
  for (const Level level : settings.selection.other_levels) levels.push_back(name_of(level, level_names));
  const std::string text = list_choices(levels, "and") + " level";
  if (settings.leptons.remove) return text + ", without prompt leptons";
  return settings.leptons.boson ? text + ", without the boson's leptons" : text;
}

}  // namespace

void run_explain(const Arguments& arguments) {
  Settings settings = arguments.settings();
  settings.skip = arguments.integer("event", 0).value_or(settings.skip);
  settings.max_events = 1;
  settings.threads = 1;
  settings.traced = true;
  settings.find_groups = false;
  Outputs outputs(arguments, settings.inputs);
  Messages messages(arguments);

  std::optional<Explanation> explanation;
  const Analysis observe = [&](const ClusteredEvent& clustered) {
    explanation.emplace(clustered);
    return [](const Placement&) {};
  };
  const RunTotals totals = run_on_terminal(settings, observe, outputs.main, messages);
  if (!explanation && totals.events > 0) {
    throw FileError(fmt::format("event {} does not pass --select, so it has no jets", settings.skip));
  }
  if (!explanation) {
    throw FileError(totals.bad > 0 ? fmt::format("event {} cannot be read", settings.skip)
                                   : fmt::format("there is no event {}: the input has {}, counted from 0",
                                                 settings.skip, totals.skipped));
  }
  outputs.main.write(outputs.format == OutputFormat::json ? explanation_json(*explanation)
                                                          : explanation_text(*explanation, arguments.has("all-steps")));
  if (outputs.plot)
    outputs.plot->write(event_display(*explanation, settings.setup, describe_input(settings, explanation->event)));
  finish_run(settings, totals, outputs);
}

}  // namespace flavjet
