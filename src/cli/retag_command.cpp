#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/help.hpp"
#include "cli/summary.hpp"
#include "cli/terminal_run.hpp"
#include "read/hepmc/hepmc.hpp"
#include "retag/listing_writer.hpp"

namespace flavjet {
namespace {

Settings retag_settings(const Arguments& arguments) {
  for (const char* cut : {"select", "ymax", "etamax"}) {
    if (arguments.has(cut))
      throw UsageError(fmt::format("retag takes no --{}, since the routine that reads its output makes the cuts", cut),
                       {{cut}});
  }
  if (arguments.word("reader") == "library")
    throw UsageError("retag edits the text, so it needs flavjet's own reader", {{"reader"}});

  OptionValues values = static_cast<const OptionValues&>(arguments);
  if (!values.has("jets")) values.replace("jets", "stable");
  if (!values.has("ptmin") && !values.has("ee") && !values.has("exclusive"))
    values.replace("ptmin", fmt::format("{}", usual_ptmin_of_retag));
  Settings settings(values, arguments.inputs());
  if (settings.algorithms.size() > 1)
    throw UsageError("retag takes one algorithm; run it once for each", {{"algorithm"}});
  if (!settings.algorithms.front().on_stable_jets)
    throw UsageError("retag labels the stable jets, which are the routine's, so it takes no jets=own", {{"jets"}});
  if (settings.flavours.find_first_not_of("bc") != absent)
    throw UsageError("retag takes only the flavours b, c or bc, since routines tag no others", {{"flavours"}});

  settings.selection.needs_tags = true;
  settings.read.margins = std::make_shared<Margins>();
  settings.waits_for_groups = settings.skip_bad;
  settings.reports_cross_section = arguments.has("summary");
  return settings;
}

/// T name\|version\|description
std::string tool_line(const Settings& settings) {
  return fmt::format(
      "{}{}\\|{}\n", retag_mark, flavjet_version(),
      replace_all(physics_settings(settings).dump(-1, ' ', true, Json::error_handler_t::replace), "\\", "\\\\"));
}

}  // namespace

void run_retag(const Arguments& arguments) {
  const Settings settings = retag_settings(arguments);
  Outputs outputs(arguments, settings.inputs);
  Output& output = outputs.main;
  if (output.is_terminal())
    throw UsageError("retag does not write events to a terminal; pipe them into a program, or give -o FILE");
  output.widen_pipe();
  Messages messages(arguments);

  ListingWriter writer(*settings.read.margins, tool_line(settings), [&](std::string_view text) { output.write(text); });
  std::int64_t kept = 0;
  std::int64_t hidden = 0;
  std::int64_t stand_ins = 0;
  const Analysis edit = [&](const ClusteredEvent& clustered) {
    Retagging retagging = retagging_of(clustered);
    EditedEvent edited(clustered.event.record, retagging);
    return [&, edited = std::move(edited), retagging = std::move(retagging)](const Placement&) {
      writer.write(edited);
      kept += retagging.kept;
      hidden += retagging.hidden;
      stand_ins += std::ssize(retagging.stand_ins);
    };
  };
  RunTotals totals;
  try {
    totals = run_on_terminal(settings, edit, output, messages);
  } catch (const DataError&) {
    output.close();
    throw;
  }
  writer.finish(!settings.max_events || totals.events + totals.bad + totals.dropped < *settings.max_events);
  if (writer.has_mixed_versions())
    messages.warn("the output has listings of both HepMC3 and HepMC2, which few programs can read");

  if (outputs.summary) {
    Json summary = run_summary(settings, totals, outputs.format);
    summary["retag"] = {{"kept", kept}, {"hidden", hidden}, {"stand_ins", stand_ins}};
    outputs.summary->write(json_document(summary));
  }
  outputs.commit();
}

}  // namespace flavjet
