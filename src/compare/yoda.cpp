#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "compare/report.hpp"

namespace flavjet {
namespace {

std::string path_part(std::string name) {
  std::ranges::replace_if(
      name, [](char c) { return !is_digit(c) && (c < 'a' || c > 'z') && (c < 'A' || c > 'Z'); }, '_');
  return name;
}

std::string object(std::string_view tag, std::string_view type, const std::string& path, const std::string& title,
                   const std::string& rows) {
  return fmt::format("BEGIN YODA_{0}_V2 {1}\nPath: {1}\nTitle: \"{2}\"\nType: {3}\n---\n{4}END YODA_{0}_V2\n\n", tag,
                     path, title, type, rows);
}

/// The start of each row between the edges. With many weights, formatting is most of the work, so this is done once.
std::vector<std::string> edge_columns(const HistogramSpec& spec) {
  std::vector<std::string> columns;
  for (std::size_t bin = 1; bin < spec.edges.size(); ++bin)
    columns.push_back(fmt::format("{}\t{}\t", lower_edge(spec, bin), upper_edge(spec, bin)));
  return columns;
}

std::string histogram_rows(const Results& results, std::size_t histogram, std::size_t algorithm, std::size_t weight,
                           const std::vector<std::string>& edges) {
  const HistogramSpec& spec = results.plan().histograms[histogram];
  const BinnedSums& sums = results.sums.histograms[histogram];
  const double factor = results.pb_per_weight.value_or(1);
  std::string rows = "# ID\tID\tsumw\tsumw2\tsumwx\tsumwx2\tnumEntries\n";
  const auto add_row = [&](std::string_view start, const BinSums& bin, std::int64_t count) {
    rows += start;
    for (const BinSums::Term term : {BinSums::w, BinSums::w2, BinSums::wx, BinSums::wx2}) {
      append_real(rows, (term == BinSums::w2 ? square(factor) : factor) * to_double(bin.terms[term]), 10);
      rows += '\t';
    }
    rows.append(std::to_string(count)).push_back('\n');
  };
  const auto add_bin = [&](std::string_view start, std::size_t bin) {
    add_row(start, sums.at(algorithm, bin, weight), sums.count(algorithm, bin));
  };
  BinSums total;
  std::int64_t count = 0;
  for (std::size_t bin = 0; bin < spec.bin_count(); ++bin) {
    for (std::size_t term = 0; term < BinSums::term_count; ++term)
      total.terms[term] += sums.at(algorithm, bin, weight).terms[term];
    count += sums.count(algorithm, bin);
  }
  add_row("Total\tTotal\t", total, count);
  add_bin("Underflow\tUnderflow\t", 0);
  add_bin("Overflow\tOverflow\t", spec.edges.size());
  rows += "# xlow\txhigh\tsumw\tsumw2\tsumwx\tsumwx2\tnumEntries\n";
  for (std::size_t bin = 1; bin < spec.edges.size(); ++bin) add_bin(edges[bin - 1], bin);
  return rows;
}

void check_distinct(const std::vector<std::string>& names, std::string_view advice) {
  std::map<std::string, std::string> users;
  for (const std::string& name : names) {
    if (const auto [user, is_new] = users.emplace(path_part(name), name); !is_new) {
      throw UsageError(
          fmt::format("{} and {} would both be {} in YODA; {}", quote(user->second), quote(name), user->first, advice));
    }
  }
}

}  // namespace

void check_yoda_paths(const ComparisonPlan& plan) {
  check_distinct(plan.names, "name= tells algorithms apart");
  std::vector<std::string> names;
  for (std::size_t i = plan.first_shown(); i < plan.histograms.size(); ++i) names.push_back(plan.histograms[i].name);
  check_distinct(names, "a blank in one of them tells them apart");
}

void write_yoda(const Results& results, Output& output) {
  const ComparisonPlan& plan = results.plan();
  InputSums total = results.sums.process.total();
  total.weights.resize(plan.weight_count());
  std::vector<std::vector<std::string>> edges(plan.histograms.size());
  std::ranges::transform(plan.histograms, edges.begin(), edge_columns);
  for (std::size_t weight = 0; weight < plan.weight_count(); ++weight) {
    const std::string suffix = weight == 0 ? "" : "[" + plan.variations[weight - 1] + "]";
    for (std::size_t algorithm = 0; algorithm < plan.names.size(); ++algorithm) {
      for (std::size_t histogram = plan.first_shown(); histogram < plan.histograms.size(); ++histogram) {
        const std::string& name = plan.histograms[histogram].name;
        output.write(
            object("HISTO1D", "Histo1D",
                   fmt::format("/FLAVJET:ALG={}/{}{}", path_part(plan.names[algorithm]), path_part(name), suffix), name,
                   histogram_rows(results, histogram, algorithm, weight, edges[histogram])));
      }
    }
    if (const auto& sigma = results.cross_sections[weight]) {
      output.write(
          object("SCATTER1D", "Scatter1D", "/_XSEC" + suffix, "",
                 fmt::format("# xval\txerr-\txerr+\n{0:.10g}\t{1:.10g}\t{1:.10g}\n", sigma->value, sigma->error)));
    }
    output.write(
        object("COUNTER", "Counter", "/_EVTCOUNT" + suffix, "",
               fmt::format("# sumW\tsumW2\tnumEntries\n{:.10g}\t{:.10g}\t{}\n", to_double(total.weights[weight].sum),
                           to_double(total.weights[weight].squares), total.groups)));
  }
}

}  // namespace flavjet
