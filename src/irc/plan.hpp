#pragma once

#include <functional>
#include <string>
#include <vector>

#include "irc/sampling/trial.hpp"
#include "write/json.hpp"

namespace flavjet {

/// The checked options of `flavjet irc` that a scan and a check share.
struct TestPlan {
  Sampling sampling;
  ClusteringSetup setup;
  std::vector<Algorithm> algorithms;
  std::vector<EmissionClass> classes;
  std::int64_t trials = 0;        ///< For each class, and in a scan each lnptmax.
  std::size_t failures_kept = 0;  ///< For each row of the report.
  int threads = 1;

  /// The hard events and the kind of jets, in one line.
  std::string description() const;
  Json settings() const;
};

/// Trials go to the threads in runs of this many.
inline constexpr std::int64_t slice_size = 500;

/// How a long run is watched and ended.
struct Monitor {
  /// Gets the fraction done, from one thread at a time.
  std::function<void(double)> progress = [](double) {};
  /// Once this is true, no more trials begin.
  std::function<bool()> interrupted = [] { return false; };
};

/// The keys that say where exclusive clustering stops. Inclusive jets have none.
Json exclusive_keys(const ClusteringSetup& setup);

}  // namespace flavjet
