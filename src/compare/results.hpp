#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "compare/comparison.hpp"

namespace flavjet {

/// The sums of all processes, ready to be shown.
struct Results {
  /// Several processes are each scaled to pb before they add. Throws FileError if one has no cross section.
  /// They must outlive the results.
  explicit Results(std::span<const Comparison> processes);

  const ComparisonPlan& plan() const { return *sums.plan; }

  /// What turns a sum of weights into what is shown: pb if σ is known, and times --scale.
  double factor() const { return plan().scale * pb_per_weight.value_or(1); }

  /// What turns a bin's sum into pb for a unit of the observable; nothing outside the edges, or if σ is unknown.
  std::optional<double> density(std::size_t histogram, std::size_t bin) const;

  std::unique_ptr<const Comparison> stacked;  ///< Only for several processes, since the sums may be large.
  const Comparison& sums;
  std::size_t process_count;
  std::optional<double> pb_per_weight;
  std::vector<std::optional<CrossSection>> cross_sections;  ///< For each weight.
};

/// From -∞ for the first bin to ∞ for the last.
double lower_edge(const HistogramSpec& spec, std::size_t bin);
inline double upper_edge(const HistogramSpec& spec, std::size_t bin) { return lower_edge(spec, bin + 1); }

}  // namespace flavjet
