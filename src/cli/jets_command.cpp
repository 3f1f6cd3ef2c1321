#include <utility>

#include "base/error.hpp"
#include "cli/commands.hpp"
#include "cli/summary.hpp"
#include "write/jet_rows.hpp"

namespace flavjet {

void run_jets(const Arguments& arguments) {
  const Settings settings(arguments);
  RowStyle style{.header = !arguments.has("no-header"), .constituents = arguments.has("constituents")};
  if (const auto digits = arguments.integer("precision", 1, 17)) style.digits = static_cast<int>(*digits);
  Outputs outputs(arguments, settings.inputs);
  style.format = outputs.format;
  Messages messages(arguments);
  const JetRows rows(style, settings.algorithms);
  Output& output = outputs.main;

  bool first = true;
  const Analysis format_rows = [&](const ClusteredEvent& clustered) {
    return [&, text = rows.of(clustered)](const Placement&) {
      output.write(rows.before_event(std::exchange(first, false)));
      output.write(text);
    };
  };
  output.write(rows.opening());
  RunTotals totals;
  try {
    totals = run_event_loop(settings, format_rows, output, messages);
  } catch (const DataError&) {
    // The events before a bad one stay readable.
    output.write(rows.closing(false));
    output.close();
    throw;
  }
  output.write(rows.closing(true));
  finish_run(settings, totals, outputs);
}

}  // namespace flavjet
