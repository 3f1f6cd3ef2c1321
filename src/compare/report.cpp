#include "compare/report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/names.hpp"
#include "base/text.hpp"
#include "histogram/labels.hpp"
#include "write/table.hpp"

namespace flavjet {
namespace {

std::string with_error(const RatioSums& sums, double scale, int decimals) {
  if (!std::isfinite(sums.ratio())) return "-";
  const double error = scale * sums.ratio_error();
  return fmt::format("{:.{}f} +- {}", scale * sums.ratio() + 0.0, decimals,
                     std::isnan(error) ? "?" : fmt::format("{:.{}f}", error, decimals));
}

std::string section(const std::string& title, const std::vector<TableRow>& rows, std::string_view alignment = "lr") {
  return fmt::format("\n{}\n{}", printable(title), aligned(rows, alignment, "  "));
}

std::string count_tables(const Comparison& comparison, bool has_spectrum) {
  std::vector<TableRow> counts{{"algorithm"}};
  for (const AlgorithmTally& tally : comparison.algorithms) counts.push_back({tally.name});
  std::vector<TableRow> fractions = counts;
  for (std::size_t c = 0; c < category_names.size(); ++c) {
    const bool is_quark = c >= 1 && c <= quark_count;
    const auto has_any = [c](const AlgorithmTally& tally) { return tally.categories[c].count > 0; };
    if (is_quark && (c != 1 + comparison.plan->quark || !has_spectrum) &&
        std::ranges::none_of(comparison.algorithms, has_any))
      continue;
    counts[0].push_back(fmt::format("{}{}", is_quark ? "net " : "", category_names[c]));
    if (c > 0) fractions[0].push_back(counts[0].back());
    for (std::size_t i = 0; i < comparison.algorithms.size(); ++i) {
      const RatioSums& sums = comparison.algorithms[i].categories[c];
      counts[i + 1].push_back(std::to_string(sums.count));
      if (c > 0) fractions[i + 1].push_back(with_error(sums, 100, 2));
    }
  }
  return section("Jets", counts) + section("Weighted fractions of each algorithm's jets, in %", fractions);
}

std::string confusion_table(const AlgorithmTally& tally, const std::string& reference, const std::string& scheme) {
  const ConfusionMatrix matrix(tally);
  std::vector<TableRow> counts{{""}};
  counts[0].insert(counts[0].end(), matrix.labels.begin(), matrix.labels.end());
  std::vector<TableRow> shares = counts;
  for (std::size_t row = 0; row < matrix.labels.size(); ++row) {
    counts.push_back({matrix.labels[row]});
    shares.push_back({matrix.labels[row]});
    for (const WeightedCount& cell : matrix.cells[row]) {
      counts.back().push_back(cell.count > 0 ? std::to_string(cell.count) : ".");
      shares.back().push_back(cell.count > 0 ? fmt::format("{:.2f}", matrix.share(cell)) : ".");
    }
  }
  std::string text = section(fmt::format("Labels by {} (rows) and {} (columns){}: {} of {} matched jets differ",
                                         reference, tally.name, scheme, matrix.relabelled.count, matrix.matched.count),
                             counts);
  if (matrix.has_own_shares) {
    text += section(
        fmt::format("The same by weight, in % of the matched jets: {:.2f}% differ", matrix.share(matrix.relabelled)),
        shares);
  }
  return text;
}

/// The sum of all bins, those outside the edges too, and the least and most that any variation makes of it.
void add_totals(const Results& results, std::size_t histogram, const std::string& unit, std::vector<TableRow>& rows) {
  const ComparisonPlan& plan = results.plan();
  const auto total_of = [&](std::size_t algorithm, std::size_t weight) {
    return results.sums.histograms[histogram].over_reference(algorithm, plan.histograms[histogram].total_bin(), weight);
  };
  const std::vector<std::size_t> band = plan.weights_in_band();
  TableRow totals{"total"};
  TableRow envelopes{"envelope"};
  for (std::size_t i = 0; i < plan.names.size(); ++i) {
    const RatioSums total = total_of(i, 0);
    const double error = std::abs(results.factor()) * total.weight_error();
    std::vector values{results.factor() * total.weight() + 0.0};
    totals.push_back(
        fmt::format("{:.4g} +- {}{}", values.front(), std::isnan(error) ? "?" : fmt::format("{:.3g}", error), unit));
    for (const std::size_t weight : band) values.push_back(results.factor() * total_of(i, weight).weight() + 0.0);
    envelopes.push_back(fmt::format("{:.4g} to {:.4g}{}", std::ranges::min(values), std::ranges::max(values), unit));
    if (i == 0) continue;
    totals.push_back(with_error(total, 1, 3));
    envelopes.emplace_back();
  }
  rows.push_back(totals);
  if (!band.empty()) rows.push_back(envelopes);
}

/// The spectrum shows sums of weights, and the histograms of --hist cross sections where those are known.
std::string histogram_table(const Results& results, std::size_t histogram) {
  const ComparisonPlan& plan = results.plan();
  const HistogramSpec& spec = plan.histograms[histogram];
  const BinnedSums& sums = results.sums.histograms[histogram];
  const bool in_pb = histogram > 0 && results.pb_per_weight;
  const HistogramLabels labels(spec, HistogramLabels::Markup::plain);
  const std::string pb = results.pb_per_weight ? ' ' + labels.total_unit("pb") : "";
  const Observable* const lone = spec.value.size() == 1 ? spec.value.front().observable : nullptr;
  std::vector<TableRow> rows{{lone == nullptr ? "value" : lone->name + (lone->in_gev ? "/GeV" : "")}};
  for (std::size_t i = 0; i < plan.names.size(); ++i) {
    rows[0].push_back(plan.names[i]);
    if (i > 0) rows[0].emplace_back("ratio");
  }
  for (std::size_t bin = 0; bin < spec.bin_count(); ++bin) {
    const bool outside = bin == 0 || bin == spec.edges.size();
    TableRow row{bin == 0  ? fmt::format("below {:g}", spec.edges.front())
                 : outside ? fmt::format("above {:g}", spec.edges.back())
                           : fmt::format("{:g}{}{:g}", lower_edge(spec, bin), spec.edges.front() < 0 ? " to " : "-",
                                         upper_edge(spec, bin))};
    const double factor = results.density(histogram, bin).value_or(results.factor());
    std::int64_t count = 0;
    for (std::size_t i = 0; i < plan.names.size(); ++i) {
      const RatioSums ratio = sums.over_reference(i, bin, 0);
      count += ratio.count;
      row.push_back(histogram == 0 ? fmt::format("{:.6g}", ratio.weight())
                                   : fmt::format("{:.4g} +- {:.3g}{}", factor * ratio.weight() + 0.0,
                                                 std::abs(factor) * ratio.weight_error(), outside ? pb : ""));
      if (i > 0) row.push_back(with_error(ratio, 1, 3));
    }
    if (!outside || count > 0) rows.push_back(std::move(row));
  }
  const std::string what = histogram == 0 ? fmt::format("Jets with net {}", quark_letters[plan.quark]) : spec.name;
  add_totals(results, histogram, pb, rows);
  std::string unit = results.process_count > 1 ? "pb" : "sums of weights";
  if (in_pb) unit = labels.y_unit("pb") + (labels.x_unit().empty() ? " for a unit of it" : "");
  return section(fmt::format("{}: {}, and ratios to {}", what, unit, plan.names.front()), rows);
}

/// What goes beyond a plain count of events.
std::string sample_notes(const Results& results) {
  const Comparison& comparison = results.sums;
  std::string text;
  if (results.plan().has_selection) text += fmt::format("{} pass --select.\n", comparison.selected);
  if (const std::int64_t groups = comparison.process.total().groups; groups != comparison.events.count) {
    text +=
        fmt::format("They are {} groups of an event and its counter-events, and the errors allow for that.\n", groups);
  }
  const bool shows_pb = results.plan().first_shown() > 0 || results.process_count > 1 ||
                        !results.plan().variations.empty() || comparison.process.forced;
  if (const auto& sigma = results.cross_sections.front(); sigma && shows_pb) {
    text += fmt::format("The cross section{} is {:.6g} +- {:.3g} pb{}.\n",
                        results.process_count > 1 ? fmt::format(" of the {} processes", results.process_count) : "",
                        sigma->value, sigma->error, results.plan().has_selection ? ", before --select" : "");
  }
  if (results.plan().scale != 1)
    text += fmt::format("Histograms and totals are multiplied by {:g}.\n", results.plan().scale);
  const std::size_t variations = results.plan().weights_in_band().size();
  if (variations > 0)
    text += fmt::format("The envelopes are of {} variations, whose bins are in --plot, and in -O csv, json and yoda.\n",
                        variations);
  if (const std::size_t counters = results.plan().variations.size() - variations; counters > 0)
    text += fmt::format("{} of the weights {} in no band.\n", counters,
                        counters == 1 ? "is a counter, and" : "are counters, and");
  return text;
}

std::string difference_table(const Comparison& comparison, const std::vector<Difference>& differences) {
  if (differences.empty()) return "\nNo label differs.\n";
  const std::string hardness = hardness_name(comparison.plan->collider);
  std::vector<TableRow> rows{{"event", "algorithm", "jet", hardness, "flavour", "reference jet", hardness, "flavour"}};
  for (const Difference& difference : differences) {
    rows.push_back({std::to_string(difference.event), difference.algorithm});
    for (const Difference::Side& side : {difference.own, difference.reference}) {
      rows.back().insert(rows.back().end(), {side.jet ? std::to_string(*side.jet) : "-",
                                             side.jet ? fmt::format("{:.1f}", side.hardness) : "-", side.label});
    }
  }
  return section("Differences; for why, run flavjet explain --event N with the same inputs and options", rows,
                 "rlrrlrrl");
}

}  // namespace

std::string comparison_tables(const Results& results, bool has_spectrum) {
  const Comparison& comparison = results.sums;
  const ComparisonPlan& plan = results.plan();
  std::string text =
      fmt::format("{} events, with weights that sum to {:.6g}. The reference is {}.\n", comparison.events.count,
                  to_double(comparison.events.weight), printable(plan.names.front()));
  text += sample_notes(results) + count_tables(comparison, has_spectrum);
  for (std::size_t i = 1; i < comparison.algorithms.size(); ++i) {
    const std::string scheme =
        plan.schemes_differ ? fmt::format(", both in the scheme {}", name_of(plan.compared_in[i], scheme_names)) : "";
    text += confusion_table(comparison.algorithms[i], plan.names.front(), scheme);
  }
  for (std::size_t i = has_spectrum ? plan.first_shown() : 1; i < plan.histograms.size(); ++i)
    text += histogram_table(results, i);
  return plan.lists_differences ? text + difference_table(comparison, comparison.differences) : text;
}

}  // namespace flavjet
