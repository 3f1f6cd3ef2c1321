#include <fmt/core.h>

#include "compare/report.hpp"

namespace flavjet {

void write_histogram_rows(const Results& results, OutputFormat format, Output& output) {
  const ComparisonPlan& plan = results.plan();
  const auto number = [](double value) { return std::isfinite(value) ? fmt::format("{:.10g}", value + 0.0) : ""; };
  output.write(delimited_row({"algorithm", "histogram", "weight", "low", "high", "count", "sum", "error", "value",
                              "value_error", "ratio", "ratio_error"},
                             format));
  for (std::size_t algorithm = 0; algorithm < plan.names.size(); ++algorithm) {
    for (std::size_t histogram = plan.first_shown(); histogram < plan.histograms.size(); ++histogram) {
      const HistogramSpec& spec = plan.histograms[histogram];
      std::string text;
      for (std::size_t weight = 0; weight < plan.weight_count(); ++weight) {
        for (std::size_t bin = 0; bin < spec.bin_count(); ++bin) {
          const RatioSums sums = results.sums.histograms[histogram].over_reference(algorithm, bin, weight);
          const double density = results.density(histogram, bin).value_or(std::nan(""));
          text += delimited_row({plan.names[algorithm], spec.name, weight == 0 ? "" : plan.variations[weight - 1],
                                 fmt::format("{}", lower_edge(spec, bin)), fmt::format("{}", upper_edge(spec, bin)),
                                 std::to_string(sums.count), number(sums.weight()), number(sums.weight_error()),
                                 number(density * sums.weight()), number(std::abs(density) * sums.weight_error()),
                                 number(sums.ratio()), number(sums.ratio_error())},
                                format);
        }
      }
      output.write(text);
    }
  }
}

}  // namespace flavjet
