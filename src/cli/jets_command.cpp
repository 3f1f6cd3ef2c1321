#include <utility>

#include "base/error.hpp"
#include "cli/commands.hpp"
#include "cli/summary.hpp"
#include "cli/terminal_run.hpp"
#include "write/jet_rows.hpp"

namespace flavjet {
namespace {

RowStyle row_style(const Arguments& arguments, const Settings& settings) {
  RowStyle style{.format = output_format(arguments)};
  std::vector<std::string> added;
  if (arguments.has("constituents")) added.emplace_back("constituents");
  style.fields =
      blaming({"fields"}, [&] { return choose_fields(arguments.text("fields").value_or(""), added, style.format); });
  style.particle_fields = choose_particle_fields(arguments, style.format, style.fields);
  const bool has_usual_fields = trim(arguments.text("fields").value_or("+")).starts_with('+');
  if (style.format == OutputFormat::hdf5 && settings.setup.collider == Collider::ee && has_usual_fields) {
    style.last_fields = choose_fields("E,costheta", {}, style.format);
    std::erase_if(style.last_fields, [&](const Field* field) { return style.has(field->name); });
  }
  for (const Algorithm& algorithm : settings.algorithms) style.names.push_back(algorithm.name);
  style.header = !arguments.has("no-header");
  if (const auto digits = arguments.integer("precision", 1, 17)) style.precision = static_cast<int>(*digits);
  return style;
}

void write_text(const Arguments& arguments, const Settings& settings, RowStyle style, Messages& messages) {
  Outputs outputs(arguments, settings.inputs);
  if (arguments.has("max-particles")) messages.warn("--max-particles has no effect without -O hdf5");
  Output& output = outputs.main;

  std::unique_ptr<JetRows> rows;
  const NameListener start = [&](const std::vector<std::string>& variations) {
    style.variations = variations;
    rows = make_jet_rows(style);
    output.write(rows->opening());
  };
  bool first = true;
  const Analysis format_rows = [&](const ClusteredEvent& clustered) {
    return [&, text = rows->of(clustered)](const Placement& place) {
      output.write(rows->before_event(std::exchange(first, false)));
      settings.waits_for_groups ? output.write(rows->with_group(text, place.group)) : output.write(text);
    };
  };
  RunTotals totals;
  try {
    totals = run_on_terminal(settings, format_rows, output, messages, start);
  } catch (const DataError&) {
    // The events before a bad one stay readable.
    if (rows) output.write(rows->closing(false));
    output.close();
    throw;
  }
  output.write(rows->closing(true));
  finish_run(settings, totals, outputs);
}

}  // namespace

void run_jets(const Arguments& arguments) {
  Settings settings = arguments.settings();
  const RowStyle style = row_style(arguments, settings);
  note_needs(style.fields, style.particle_fields, settings);
  // Nobody waits for the rows of HDF5, so those of a group that is dropped can be left out.
  settings.waits_for_groups = style.has("group") || style.format == OutputFormat::hdf5;
  if (style.format == OutputFormat::hdf5) settings.writes_particles = settings.reports_cross_section = true;
  Messages messages(arguments);
  for (const std::string& text : idle_requests(style.fields, settings.algorithms, arguments.has("softdrop")))
    messages.warn(text);
  if (settings.stack && settings.inputs.size() > 1) {
    messages.warn(
        "--stack does not scale the rows' weights, so those of different inputs must not be added; flavjet compare "
        "--stack scales them, or run each input alone and multiply its weights by cross_section.value / weights.sum of "
        "its --summary");
  }
  (style.format == OutputFormat::hdf5 ? write_hdf5 : write_text)(arguments, settings, style, messages);
}

}  // namespace flavjet
