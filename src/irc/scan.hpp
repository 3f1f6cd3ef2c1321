#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "irc/rates.hpp"

namespace flavjet {

/// The checked options of `flavjet irc`.
struct ScanPlan {
  Sampling sampling;
  ClusteringSetup setup;
  std::vector<Algorithm> algorithms;
  std::vector<EmissionClass> classes;
  std::vector<double> lnptmax;  ///< Falling.
  std::optional<Arithmetic> arithmetic;
  std::int64_t trials = 0;
  std::size_t failures_kept = 0;  ///< For each algorithm, class and lnptmax.
  int threads = 1;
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
};

/// All algorithms see the same trials. `progress` gets the fraction done, from one thread at a time.
ScanResult run_scan(const ScanPlan& plan, const std::function<void(double)>& progress);

}  // namespace flavjet
