#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/summary.hpp"
#include "cli/terminal_run.hpp"
#include "compare/merge.hpp"
#include "compare/report.hpp"
#include "histogram/bins.hpp"
#include "histogram/warnings.hpp"
#include "processor/stable_jets.hpp"

namespace flavjet {
namespace {

/// They cannot depend on the events, or summaries would not merge.
std::vector<double> bin_edges(const Arguments& arguments, ClusteringSetup setup) {
  const auto text = arguments.text("bins");
  if (!text) {
    const double cut = setup.cuts.on_hardness(setup.collider);
    const double low = cut > 0 ? cut : 5;
    return spaced_edges(10, low, low * (setup.collider == Collider::pp && low < 20 ? 1000 / low : 50), true, 2);
  }
  std::vector<double> edges = parse_edges(*text);
  if (edges.empty() || edges.front() < 0)
    throw UsageError(fmt::format("--bins must be {}, and none below 0, not {}", edge_forms, quote(*text)), {{"bins"}});
  return edges;
}

Json histogram_settings(const Arguments& arguments, const Settings& settings) {
  const auto& boson = settings.leptons.boson;
  const std::size_t leptons = !boson ? 0 : boson->kind == BosonCuts::Kind::z ? 2 : 1;
  Json all = Json::array();
  std::set<std::string> names;
  for (const std::string& text : arguments.all("hist")) {
    const HistogramSpec spec = blaming({"hist", text}, [&] { return HistogramSpec::parse(text, leptons); });
    if (!names.insert(spec.name).second) {
      throw UsageError(
          fmt::format("two histograms are named {}; a blank in one of them tells them apart", quote(spec.name)),
          {{"hist", text}});
    }
    if (const std::string lack = lack_of_branch_flavours(settings.algorithms); spec.needs_prongs() && !lack.empty())
      throw UsageError(fmt::format("{} needs the flavours of the prongs, but {}", quote(spec.name), lack),
                       {{"hist", text}});
    const auto unsigned_one =
        std::ranges::find_if(settings.algorithms, [](const Algorithm& one) { return one.scheme != Scheme::net; });
    if (spec.needs_signs() && unsigned_one != settings.algorithms.end()) {
      throw UsageError(
          fmt::format("{} needs signs, and {} has the scheme {}, which keeps none; give it scheme=net",
                      quote(spec.name), quote(unsigned_one->text), name_of(unsigned_one->scheme, scheme_names)),
          {{"hist", text}});
    }
    all.push_back({{"name", spec.name}, {"edges", spec.edges}});
  }
  return all;
}

std::optional<double> given_scale(const Arguments& arguments) {
  return arguments.parsed("scale", [](const std::string& text) {
    const double scale = to_real(text).value_or(0);
    if (scale == 0) throw UsageError("--scale must be a number other than 0, not " + quote(text));
    return scale;
  });
}

Json comparison_settings(const Arguments& arguments, const Settings& settings) {
  Json all = physics_settings(settings);
  all.update({{"jet_flavour", arguments.word("jet-flavour")},
              {"bins", bin_edges(arguments, settings.setup)},
              {"leading", or_null(arguments.integer("leading", 1))},
              {"differences", arguments.has("differences")},
              {"histograms", histogram_settings(arguments, settings)},
              {"variations", Json::array()},
              {"scale", given_scale(arguments).value_or(1)}});
  return all;
}

/// Each bin takes 80 bytes of memory, and about 400 in JSON, all of which --merge has to read.
void check_size(const StoredComparison& stored, std::size_t weights, OutputFormat format) {
  const std::size_t most = format == OutputFormat::json ? 2'000'000 : 50'000'000;
  const ComparisonPlan& plan = *stored.processes.front().plan;
  std::size_t bins = 0;
  for (const HistogramSpec& spec : plan.histograms)
    bins += spec.bin_count() * plan.names.size() * stored.processes.size();
  if (weights == 1 || bins * weights <= most) return;
  throw FileError(fmt::format(
      "{} weights for each of {} bins are more than the limit of {} bins in all for -O {}; narrow --weights to {} "
      "variations",
      weights, bins, most, name_of(format, output_format_names), std::max<std::size_t>(most / bins, 1) - 1));
}

/// Counts all events, since those that --select rejects are never delivered.
void take_totals(const RunTotals& totals, const Settings& settings, std::vector<Comparison>& comparisons) {
  for (std::size_t i = 0; i < totals.inputs.size(); ++i) {
    const InputTotals& input = totals.inputs[i];
    Comparison& comparison = comparisons[settings.stack ? i : 0];
    comparison.events += {input.events, input.events == 0 ? Sum(0.0) : input.listings.total().weights.front().sum};
    comparison.selected += input.selected;
    comparison.bad_events += input.bad;
    comparison.dropped_events += input.dropped;
  }
  const std::vector<Process> processes = totals.processes(settings);
  comparisons.front().first_event = totals.skipped;
  std::int64_t earlier = 0;
  for (std::size_t i = 0; i < comparisons.size(); ++i) {
    comparisons[i].process = processes[i];
    // Each process numbers its own events, as it would if it had been run alone.
    for (Difference& difference : comparisons[i].differences) difference.event -= earlier;
    earlier += comparisons[i].end_event();
  }
}

/// Whether --flavours leaves the quark out of the particles that were clustered.
bool is_untracked(std::size_t quark, const Json& settings, bool has_hadrons) {
  const auto flavours = settings.at("flavours").get<std::string>();
  if (flavours != "auto") return flavours.find(quark_letters[quark]) == absent;
  return quark < bottom && has_hadrons && settings.at("level") != "parton";
}

/// The tracked flavour to suggest, if the spectrum is empty only because its default flavour is not tracked.
std::optional<char> flavour_for_spectrum(const Results& results, const Json& settings, const Arguments& arguments) {
  if (arguments.has("jet-flavour") || results.plan().quark != bottom || !is_untracked(bottom, settings, true))
    return std::nullopt;
  const auto flavours = settings.at("flavours").get<std::string>();
  return flavours.empty() ? std::nullopt : std::optional(flavours.back());
}

void warn_of_empty_spectrum(const Results& results, Messages& messages) {
  const std::size_t quark = results.plan().quark;
  const auto& algorithms = results.sums.algorithms;
  const auto has_spectrum = [&](const AlgorithmTally& tally) { return tally.categories[1 + quark].count > 0; };
  if (algorithms.front().categories[0].count > 0 && std::ranges::none_of(algorithms, has_spectrum)) {
    messages.warn(fmt::format("no jet has net {} flavour, so the spectrum is empty; see --jet-flavour and --flavours",
                              quark_letters[quark]));
  }
}

void warn_of_untracked_flavours(const Results& results, const Json& settings, Messages& messages) {
  for (std::size_t quark = 0; quark < quark_count; ++quark) {
    const char letter = quark_letters[quark];
    const auto shown = std::span(results.plan().histograms).subspan(1);
    const auto spec = std::ranges::find_if(shown, [&](const HistogramSpec& one) { return one.needs(letter); });
    const auto has_any = [&](const AlgorithmTally& tally) { return tally.categories[1 + quark].count > 0; };
    if (spec == shown.end() || !is_untracked(quark, settings, results.sums.has_hadrons) ||
        std::ranges::any_of(results.sums.algorithms, has_any)) {
      continue;
    }
    const auto flavours = settings.at("flavours").get<std::string>();
    messages.warn(fmt::format("{0} finds no {1} jet, since {1} is not tracked{2}; --flavours {3}{1} tracks it",
                              quote(spec->name), letter, flavours == "auto" ? " in hadrons" : "",
                              flavours == "auto" ? "b" : flavours));
  }
}

void write_results(const StoredComparison& stored, const Results& results, const Arguments& arguments, Outputs& outputs,
                   Messages& messages, bool has_root_input = false) {
  const OutputFormat format = outputs.format;
  const auto suggested = flavour_for_spectrum(results, stored.settings, arguments);
  if (results.plan().first_shown() == 0 && !suggested) warn_of_empty_spectrum(results, messages);
  if (results.plan().first_shown() == 0 && suggested &&
      (outputs.plot || format == OutputFormat::yoda || is_delimited(format)))
    messages.warn(fmt::format("the spectrum is empty; --jet-flavour {0} gives that of {0} jets", *suggested));
  warn_of_untracked_flavours(results, stored.settings, messages);
  // A ROOT file has a branch for σ, which only seems to be filled, so there even the plain tables say so.
  const bool wants_pb =
      format == OutputFormat::yoda || is_delimited(format) || results.plan().first_shown() > 0 || has_root_input;
  if (wants_pb && !results.cross_sections.front() && !results.pb_per_weight && results.sums.events.count > 0) {
    messages.warn(fmt::format(
        "the cross section is unknown, so {}; --cross-section gives it",
        is_delimited(format) ? "the column value is empty" : "the histograms hold sums of weights, not pb"));
  }
  if (format == OutputFormat::yoda) {
    if (stored.has_version_1_part)
      messages.warn(
          "a summary of version 1 has no sumwx or sumwx2, so they take the bins' middles, and adds nothing to "
          "/_EVTCOUNT's sumW2");
    write_yoda(results, outputs.main);
  } else if (is_delimited(format)) {
    write_histogram_rows(results, format, outputs.main);
  } else if (format == OutputFormat::json) {
    stored.write(results, [&](std::string_view text) { outputs.main.write(text); });
  } else {
    outputs.main.write(comparison_tables(results, !suggested));
  }
  if (outputs.plot) outputs.plot->write(plot_comparison(results, stored.settings));
}

void merge(const Arguments& arguments) {
  arguments.allow_only(
      {"merge", "stack", "cross-section", "scale", "format", "output", "plot", "quiet", "threads", "config"},
      "--merge takes its settings from the summaries");
  const std::vector<std::string> paths = arguments.inputs();
  Outputs outputs(arguments, paths);
  Messages messages(arguments);
  StoredComparison stored =
      merge_summaries(paths, arguments.has("stack"), arguments.has("cross-section"), given_scale(arguments),
                      [&](const std::string& text) { messages.warn(text); });
  const std::vector<double> given = given_cross_sections(arguments, stored.processes.size());
  std::vector<Process> processes;
  for (Comparison& comparison : stored.processes) {
    if (!given.empty()) comparison.process.forced = given[processes.size()];
    processes.push_back(comparison.process);
  }
  for (const std::string& text : warnings_about(processes)) messages.warn(text);
  const Results results(stored.processes);
  if (outputs.format == OutputFormat::yoda) check_yoda_paths(results.plan());
  write_results(stored, results, arguments, outputs, messages);
  outputs.commit();
}

}  // namespace

void run_compare(const Arguments& arguments) {
  if (arguments.has("merge")) return merge(arguments);
  Settings settings = arguments.settings();
  settings.waits_for_groups = true;
  StoredComparison stored(comparison_settings(arguments, settings), settings.stack ? settings.inputs.size() : 1);
  const std::shared_ptr<const ComparisonPlan> plan = stored.processes.front().plan;
  Outputs outputs(arguments, settings.inputs);
  if (outputs.format == OutputFormat::yoda) check_yoda_paths(*plan);
  Messages messages(arguments);
  if (arguments.has("softdrop") && std::ranges::none_of(plan->histograms, &HistogramSpec::is_groomed))
    messages.warn("--softdrop changes none of these histograms; the groomed jet's observables are ptg, mg, zg and rg");

  const auto make_room_for = [&](const std::vector<std::string>& variations) {
    check_size(stored, 1 + variations.size(), outputs.format);
    stored.set_variations(variations);
  };
  const std::size_t leading = arguments.integer("leading", 1).value_or(INT64_MAX);
  const double reach =
      settings.setup.is_exclusive() ? infinity : matching_fraction * settings.algorithms.front().definition.radius;
  GroupedFiller filler;
  const Analysis match = [&](const ClusteredEvent& clustered) {
    return [&, event = match_jets(clustered, leading, plan->collider, reach, plan->histograms)](
               const Placement& placement) {
      filler.add(event, placement.group, stored.processes[settings.stack ? placement.input : 0]);
    };
  };
  const RunTotals totals = run_on_terminal(settings, match, outputs.main, messages, make_room_for);
  filler.end_group();
  take_totals(totals, settings, stored.processes);
  const Results results(stored.processes);
  write_results(stored, results, arguments, outputs, messages,
                std::ranges::count(totals.inputs, Format::root, &InputTotals::format) > 0);
  finish_run(settings, totals, outputs);
}

}  // namespace flavjet
