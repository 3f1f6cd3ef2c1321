#include "compare/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "write/table.hpp"

namespace flavjet {
namespace {

std::string with_error(const RatioSums& sums, double scale, int decimals) {
  if (!std::isfinite(sums.ratio())) return "-";
  return fmt::format("{:.{}f} +- {:.{}f}", scale * sums.ratio() + 0.0, decimals, scale * sums.ratio_error(), decimals);
}

std::string section(const std::string& title, const std::vector<TableRow>& rows, std::string_view alignment = "lr") {
  return fmt::format("\n{}\n{}", title, aligned(rows, alignment, "  "));
}

std::string count_tables(const Comparison& comparison) {
  std::vector<TableRow> counts{{"algorithm"}};
  for (const AlgorithmTally& tally : comparison.algorithms) counts.push_back({tally.name});
  std::vector<TableRow> fractions = counts;
  for (std::size_t c = 0; c < category_names.size(); ++c) {
    const bool is_quark = c >= 1 && c <= quark_count;
    const auto has_any = [c](const AlgorithmTally& tally) { return tally.categories[c].count > 0; };
    if (is_quark && c != 1 + comparison.quark && std::ranges::none_of(comparison.algorithms, has_any)) continue;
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

std::string confusion_table(const AlgorithmTally& tally, const std::string& reference) {
  const ConfusionMatrix matrix(tally);
  std::vector<TableRow> rows{{""}};
  for (std::size_t row = 0; row < matrix.labels.size(); ++row) {
    rows[0].push_back(matrix.labels[row]);
    rows.push_back({matrix.labels[row]});
    for (const std::int64_t count : matrix.counts[row]) rows.back().push_back(count > 0 ? std::to_string(count) : ".");
  }
  return section(fmt::format("Labels by {} (rows) and {} (columns): {} of {} matched jets differ", reference,
                             tally.name, matrix.relabelled, matrix.matched),
                 rows);
}

std::string spectrum_table(const Comparison& comparison) {
  const std::vector<double>& edges = comparison.edges;
  const auto& algorithms = comparison.algorithms;
  std::vector<TableRow> rows{{fmt::format("{}/GeV", hardness_name(comparison.collider))}};
  for (const AlgorithmTally& tally : algorithms) {
    rows[0].push_back(tally.name);
    if (&tally != &algorithms.front()) rows[0].emplace_back("ratio");
  }
  for (std::size_t bin = 0; bin <= edges.size(); ++bin) {
    const bool outside = bin == 0 || bin == edges.size();
    if (outside &&
        std::ranges::all_of(algorithms, [bin](const AlgorithmTally& tally) { return tally.spectrum[bin].count == 0; }))
      continue;
    rows.push_back({bin == 0  ? fmt::format("below {:g}", edges.front())
                    : outside ? fmt::format("above {:g}", edges.back())
                              : fmt::format("{:g}-{:g}", edges[bin - 1], edges[bin])});
    for (const AlgorithmTally& tally : algorithms) {
      rows.back().push_back(fmt::format("{:.6g}", tally.spectrum[bin].weight()));
      if (&tally != &algorithms.front()) rows.back().push_back(with_error(tally.spectrum[bin], 1, 3));
    }
  }
  return section(fmt::format("Jets with net {}: sums of weights, and ratios to {}", quark_letters[comparison.quark],
                             algorithms.front().name),
                 rows);
}

std::string difference_table(const Comparison& comparison, const std::vector<Difference>& differences) {
  if (differences.empty()) return "\nNo label differs.\n";
  const std::string hardness = hardness_name(comparison.collider);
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

std::string comparison_tables(const Comparison& comparison) {
  const std::string& reference = comparison.algorithms.front().name;
  std::string text = fmt::format("{} events, with weights that sum to {:.6g}. The reference is {}.\n",
                                 comparison.events.count, to_double(comparison.events.weight), reference);
  text += count_tables(comparison);
  for (std::size_t i = 1; i < comparison.algorithms.size(); ++i)
    text += confusion_table(comparison.algorithms[i], reference);
  text += spectrum_table(comparison);
  return comparison.differences ? text + difference_table(comparison, *comparison.differences) : text;
}

}  // namespace flavjet
