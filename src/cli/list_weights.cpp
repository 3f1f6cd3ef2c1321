#include "base/names.hpp"
#include "cli/commands.hpp"
#include "cli/terminal_run.hpp"

namespace flavjet {

void list_weights(const Arguments& arguments) {
  Settings settings = arguments.settings();
  settings.read.keep_weight_names = true;
  settings.weight_patterns.clear();
  settings.selection.needs_signs = false;
  settings.leptons = {};
  settings.max_events = 1;
  settings.threads = 1;
  settings.find_groups = false;
  settings.algorithms.clear();
  Output output("-");
  Messages messages(arguments);
  const Analysis list = [&](const ClusteredEvent& clustered) {
    return [&, names = clustered.event.weight_names](const Placement&) {
      for (const std::string& name : names) output.write(printable(name) + "\n");
      if (names.empty()) messages.warn("the input has no named weights");
    };
  };
  run_on_terminal(settings, list, output, messages);
  output.commit();
}

}  // namespace flavjet
