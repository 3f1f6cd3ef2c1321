#pragma once

#include <vector>

#include "irc/counter_example.hpp"

namespace flavjet {

/// One could be an accident of its hard event.
inline constexpr std::size_t examples_for_proof = 3;

/// What a check found out about one algorithm.
struct Finding {
  std::vector<CounterExample> examples;  ///< Each from a hard event of its own. The first is the one to show.
  std::vector<EmissionClass> searched;   ///< To their end, by rising order.
  std::int64_t trials = 0;
  std::int64_t followed = 0;  ///< Failures that were followed down.

  /// Whether it fades, or most do of those in its class that could be tested.
  bool fades(const CounterExample& example) const;
  bool is_unsafe() const;
};

struct CheckResult {
  std::vector<Finding> findings;  ///< For each algorithm.
  bool partial = false;
};

/// Searches the classes by rising order, until the end of the order that proves an algorithm unsafe.
/// What is found for an algorithm depends neither on the threads nor on the other algorithms.
CheckResult run_check(const TestPlan& plan, const Monitor& monitor = {});

}  // namespace flavjet
