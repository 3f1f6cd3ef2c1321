#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "compare/report.hpp"
#include "histogram/labels.hpp"

namespace flavjet {
namespace {

std::string path_part(std::string name) {
  std::ranges::replace_if(
      name, [](char c) { return !is_digit(c) && (c < 'a' || c > 'z') && (c < 'A' || c > 'Z'); }, '_');
  return name;
}

/// YODA reads a path as YAML but keeps any quotes, so it cannot be quoted. And it looks for BEGIN and END anywhere.
std::string weight_in_path(std::string_view name) {
  std::string text = printable(valid_utf8(name));
  // The last two are line breaks to YAML.
  for (const auto& [from, to] :
       {std::pair{" #", "_"}, {": ", "_"}, {"BEGIN ", "BEGIN_"}, {"END ", "END_"}, {"\u2028", "_"}, {"\u2029", "_"}})
    text = replace_all(text, from, to);
  return text;
}

/// JSON's strings are YAML's too.
std::string annotation(std::string_view key, const std::string& text) {
  return fmt::format("{}: {}\n", key, json_line(text));
}

std::string object(std::string_view tag, std::string_view type, const std::string& path, const std::string& title,
                   const std::string& annotations, const std::string& rows) {
  return fmt::format("BEGIN YODA_{0}_V2 {1}\nPath: {1}\n{2}Type: {3}\n{4}---\n{5}END YODA_{0}_V2\n\n", tag, path,
                     annotation("Title", title), type, annotations, rows);
}

/// Without ScaledBy, yodamerge adds histograms. That is right for plain sums of weights, and only for those.
std::string annotations_of(const HistogramSpec& spec, const Results& results) {
  const HistogramLabels labels(spec, HistogramLabels::Markup::tex);
  const std::string x = annotation("XLabel", labels.x());
  if (results.pb_per_weight)
    return fmt::format("ScaledBy: {}\n", results.factor()) + x + annotation("YLabel", labels.y_in_pb());
  const std::string unit = labels.y_unit("");
  return x + annotation("YLabel", unit.empty() ? "sum of weights per unit" : "sum of weights [" + unit + "]");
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
  const double factor = results.factor();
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

void check_distinct(const std::vector<std::string>& names, const char* option, std::string_view advice) {
  std::map<std::string, std::string> users;
  for (const std::string& name : names) {
    if (const auto [user, is_new] = users.emplace(path_part(name), name); !is_new) {
      throw UsageError(
          fmt::format("{} and {} would both be {} in YODA; {}", quote(user->second), quote(name), user->first, advice),
          {{option}});
    }
  }
}

}  // namespace

void check_yoda_paths(const ComparisonPlan& plan) {
  check_distinct(plan.names, "algorithm", "name= tells algorithms apart");
  std::vector<std::string> names;
  for (std::size_t i = plan.first_shown(); i < plan.histograms.size(); ++i) names.push_back(plan.histograms[i].name);
  check_distinct(names, "hist", "a blank in one of them tells them apart");
}

void write_yoda(const Results& results, Output& output) {
  const ComparisonPlan& plan = results.plan();
  InputSums total = results.sums.process.total();
  total.weights.resize(plan.weight_count());
  std::vector<std::vector<std::string>> edges(plan.histograms.size());
  std::ranges::transform(plan.histograms, edges.begin(), edge_columns);
  std::vector<std::string> annotations(plan.histograms.size());
  std::ranges::transform(plan.histograms, annotations.begin(),
                         [&](const HistogramSpec& spec) { return annotations_of(spec, results); });
  const std::vector<std::string> variations = kept_apart(plan.variations, weight_in_path);
  for (std::size_t weight = 0; weight < plan.weight_count(); ++weight) {
    const std::string suffix = weight == 0 ? "" : "[" + variations[weight - 1] + "]";
    for (std::size_t algorithm = 0; algorithm < plan.names.size(); ++algorithm) {
      for (std::size_t histogram = plan.first_shown(); histogram < plan.histograms.size(); ++histogram) {
        const std::string& name = plan.histograms[histogram].name;
        output.write(
            object("HISTO1D", "Histo1D",
                   fmt::format("/FLAVJET:ALG={}/{}{}", path_part(plan.names[algorithm]), path_part(name), suffix), name,
                   annotations[histogram], histogram_rows(results, histogram, algorithm, weight, edges[histogram])));
      }
    }
    if (const auto& sigma = results.cross_sections[weight]) {
      output.write(
          object("SCATTER1D", "Scatter1D", "/_XSEC" + suffix, "", "",
                 fmt::format("# xval\txerr-\txerr+\n{0:.10g}\t{1:.10g}\t{1:.10g}\n", sigma->value, sigma->error)));
    }
    output.write(
        object("COUNTER", "Counter", "/_EVTCOUNT" + suffix, "", "",
               fmt::format("# sumW\tsumW2\tnumEntries\n{:.10g}\t{:.10g}\t{}\n", to_double(total.weights[weight].sum),
                           to_double(total.weights[weight].squares), total.groups)));
  }
}

}  // namespace flavjet
