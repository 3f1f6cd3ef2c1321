#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/grouper.hpp"
#include "cli/settings.hpp"
#include "histogram/cross_section.hpp"

namespace flavjet {

struct InputTotals {
  Format format = Format::automatic;
  std::int64_t events = 0;
  std::int64_t selected = 0;
  std::int64_t bad = 0;
  InputSums sums;
};

struct RunTotals {
  /// One for all inputs, or with --stack one for each.
  std::vector<Process> processes(const Settings& settings) const;

  std::vector<InputTotals> inputs;
  std::vector<std::string> variation_names;
  std::int64_t events = 0;
  std::int64_t selected = 0;
  std::int64_t skipped = 0;
  std::int64_t bad = 0;
  std::int64_t groups = 0;
  std::int64_t negative_weights = 0;
  double sum_of_weights = 0;
  double sum_of_squared_weights = 0;  ///< Of whole groups.
};

/// Adds up the weights of the group in progress, and hands them to the totals when it ends.
class OpenGroup {
 public:
  void add(const GroupMember& member);
  void end(RunTotals& totals);

 private:
  std::size_t input_ = 0;
  double nominal_ = 0;
  std::vector<double> weights_;  ///< Empty if no group is open.
  std::optional<double> trials_;
};

}  // namespace flavjet
