#include "compare/results.hpp"

#include <fmt/format.h>

#include "base/error.hpp"

namespace flavjet {
namespace {

std::unique_ptr<Comparison> stacked_in_pb(std::span<const Comparison> processes) {
  std::unique_ptr<Comparison> sums;
  for (std::size_t i = 0; i < processes.size(); ++i) {
    Comparison scaled = processes[i];
    const auto factor = scaled.process.pb_per_weight();
    if (!factor && scaled.events.count > 0) {
      throw FileError(
          fmt::format("--stack needs every process's cross section, and number {} of {} {}", i + 1, processes.size(),
                      scaled.process.nominal_cross_section() ? "has weights that cannot be scaled to its own"
                                                             : "gives none; --cross-section sets them"));
    }
    scaled.scale(factor.value_or(0));
    if (sums) {
      sums->add(scaled);
    } else {
      sums = std::make_unique<Comparison>(std::move(scaled));
    }
    if (!sums->is_finite()) throw FileError(overflow_cause).in(fmt::format("--stack, with process {} in pb", i + 1));
  }
  return sums;
}

}  // namespace

Results::Results(std::span<const Comparison> processes)
    : stacked(processes.size() > 1 ? stacked_in_pb(processes) : nullptr),
      sums(stacked ? *stacked : processes.front()),
      process_count(processes.size()),
      pb_per_weight(stacked ? 1 : sums.process.pb_per_weight()) {
  std::vector<Process> all;
  all.reserve(processes.size());
  for (const Comparison& one : processes) all.push_back(one.process);
  for (std::size_t weight = 0; weight < plan().weight_count(); ++weight)
    cross_sections.push_back(total_cross_section(all, weight));
  const double error_of_sum = factor() * std::sqrt(to_double(sums.process.total().nominal.squares));
  if (!std::isfinite(square(error_of_sum)))
    throw FileError("the sums overflow when they are turned into pb; check --scale and --cross-section");
}

std::optional<double> Results::density(std::size_t histogram, std::size_t bin) const {
  const HistogramSpec& spec = plan().histograms[histogram];
  if (!pb_per_weight || bin == 0 || bin == spec.edges.size()) return std::nullopt;
  return factor() / (upper_edge(spec, bin) - lower_edge(spec, bin));
}

double lower_edge(const HistogramSpec& spec, std::size_t bin) {
  return bin == 0 ? -infinity : bin > spec.edges.size() ? infinity : spec.edges[bin - 1];
}

}  // namespace flavjet
