#pragma once

#include <optional>
#include <vector>

#include "irc/plan.hpp"
#include "irc/rates.hpp"

namespace flavjet {

/// A measurement of failure rates.
struct ScanPlan : TestPlan {
  std::vector<double> lnptmax{};  ///< Falling.
  std::optional<Arithmetic> arithmetic{};
};

/// Enough to draw a failing trial again.
struct FailureAt {
  std::size_t curve;
  std::size_t point;
  std::int64_t trial;
};

struct ScanResult {
  std::vector<RateCurve> curves;  ///< By algorithm, then class.
  std::vector<FailureAt> failures;
  bool partial = false;  ///< Then the curves have only the points that were begun.
};

/// All algorithms see the same trials.
ScanResult run_scan(const ScanPlan& plan, const Monitor& monitor);

}  // namespace flavjet
