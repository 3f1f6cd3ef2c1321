#include <fmt/format.h>

#include "base/number.hpp"
#include "compare/report.hpp"

namespace flavjet {

void write_histogram_rows(const Results& results, OutputFormat format, Output& output) {
  const ComparisonPlan& plan = results.plan();
  const char separator = separator_of(format);
  output.write(delimited_row({"algorithm", "histogram", "weight", "low", "high", "count", "sum", "error", "value",
                              "value_error", "ratio", "ratio_error"},
                             format));
  for (std::size_t algorithm = 0; algorithm < plan.names.size(); ++algorithm) {
    for (std::size_t histogram = plan.first_shown(); histogram < plan.histograms.size(); ++histogram) {
      const HistogramSpec& spec = plan.histograms[histogram];
      std::vector<std::string> edges(spec.bin_count() + 1);
      for (std::size_t bin = 0; bin < edges.size(); ++bin)
        edges[bin] = fmt::format("{}{}", lower_edge(spec, bin), separator);
      std::string text;
      for (std::size_t weight = 0; weight < plan.weight_count(); ++weight) {
        std::string names =
            delimited_row({plan.names[algorithm], spec.name, weight == 0 ? "" : plan.variations[weight - 1]}, format);
        names.back() = separator;
        for (std::size_t bin = 0; bin < spec.bin_count(); ++bin) {
          const RatioSums sums = results.sums.histograms[histogram].over_reference(algorithm, bin, weight);
          const double density = results.density(histogram, bin).value_or(std::nan(""));
          text.append(names).append(edges[bin]).append(edges[bin + 1]).append(std::to_string(sums.count));
          for (const double value : {sums.weight(), sums.weight_error(), density * sums.weight(),
                                     std::abs(density) * sums.weight_error(), sums.ratio(), sums.ratio_error()}) {
            text += separator;
            if (std::isfinite(value)) append_real(text, value, 10);
          }
          text += '\n';
        }
      }
      output.write(text);
    }
  }
}

}  // namespace flavjet
