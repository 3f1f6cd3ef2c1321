#include <fmt/core.h>

#include <algorithm>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/summary.hpp"
#include "compare/report.hpp"
#include "compare/stored.hpp"

namespace flavjet {
namespace {

/// Rounded, so that summaries from machines with other maths libraries have the same edges.
std::vector<double> spaced_edges(std::int64_t bins, double low, double high, bool logarithmic, int digits) {
  std::vector<double> edges{low};
  for (std::int64_t i = 1; i <= bins; ++i) {
    const double fraction = static_cast<double>(i) / static_cast<double>(bins);
    const double edge = logarithmic ? low * std::pow(high / low, fraction) : low + (high - low) * fraction;
    edges.push_back(to_real(fmt::format("{:.{}g}", edge, digits)).value_or(edge));
  }
  return edges;
}

/// They cannot depend on the events, or summaries would not merge.
std::vector<double> bin_edges(const Arguments& arguments, ClusteringSetup setup) {
  const auto text = arguments.text("bins");
  if (!text) {
    const double cut = setup.cuts.on_hardness(setup.collider);
    const double low = cut > 0 ? cut : 5;
    return spaced_edges(10, low, low * (setup.collider == Collider::pp && low < 20 ? 1000 / low : 50), true, 2);
  }
  const auto edge = [](std::string_view part) { return parse_number(part, {0, true, 1e100}, "an edge in --bins"); };
  const std::vector<std::string_view> parts = split(*text, ':');
  const bool logarithmic = parts.size() == 4 && parts[3] == "log" && edge(parts[1]) > 0;
  std::vector<double> edges;
  if (parts.size() == 3 || logarithmic) {
    edges =
        spaced_edges(parse_integer(parts[0], 1, 1000, "N in --bins"), edge(parts[1]), edge(parts[2]), logarithmic, 10);
  } else if (parts.size() == 1) {
    for (const std::string_view part : split(*text, ',')) edges.push_back(edge(part));
  }
  if (edges.size() < 2 || std::ranges::adjacent_find(edges, std::greater_equal{}) != edges.end()) {
    throw UsageError(fmt::format(
        "--bins must be rising edges A,B,C..., or N:LOW:HIGH, or N:LOW:HIGH:log with LOW > 0, not {}", quote(*text)));
  }
  return edges;
}

void write_results(const StoredComparison& stored, Outputs& outputs) {
  outputs.main.write(outputs.format == OutputFormat::json ? json_document(stored.to_json())
                                                          : comparison_tables(stored.comparison));
  if (outputs.plot) outputs.plot->write(plot_comparison(stored.comparison));
}

void merge(const Arguments& arguments) {
  arguments.allow_only({"merge", "format", "output", "plot", "quiet", "threads"},
                       "--merge takes its settings from the summaries");
  const std::vector<std::string> paths = arguments.inputs();
  Outputs outputs(arguments, paths);
  write_results(merge_summaries(paths), outputs);
  outputs.commit();
}

}  // namespace

void run_compare(const Arguments& arguments) {
  if (arguments.has("merge")) return merge(arguments);
  const Settings settings(arguments);
  const auto leading = arguments.integer("leading", 1);
  Json all_settings = physics_settings(settings);
  all_settings.update({{"jet_flavour", std::string(1, quark_letters[arguments.choice("jet-flavour").value_or(bottom)])},
                       {"bins", bin_edges(arguments, settings.setup)},
                       {"leading", or_null(leading)},
                       {"differences", arguments.has("differences")}});
  StoredComparison stored(std::move(all_settings));
  Comparison& comparison = stored.comparison;
  Outputs outputs(arguments, settings.inputs);
  Messages messages(arguments);

  const Analysis match = [&](const ClusteredEvent& clustered) {
    return [&comparison, event = match_jets(clustered, leading.value_or(INT64_MAX))] { comparison.add(event); };
  };
  const RunTotals totals = run_event_loop(settings, match, outputs.main, messages);
  comparison.first_event = totals.skipped;
  comparison.bad_events = totals.bad;
  const auto has_spectrum = [&](const AlgorithmTally& tally) {
    return tally.categories[1 + comparison.quark].count > 0;
  };
  if (comparison.algorithms.front().categories[0].count > 0 &&
      std::ranges::none_of(comparison.algorithms, has_spectrum)) {
    messages.warn(fmt::format("no jet has net {} flavour, so the spectrum is empty; see --jet-flavour and --flavours",
                              quark_letters[comparison.quark]));
  }
  write_results(stored, outputs);
  finish_run(settings, totals, outputs);
}

}  // namespace flavjet
