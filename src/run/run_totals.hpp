#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "histogram/cross_section.hpp"
#include "run/grouper.hpp"
#include "run/settings.hpp"

namespace flavjet {

struct InputTotals {
  Format format = Format::automatic;
  std::int64_t events = 0;
  std::int64_t selected = 0;
  std::int64_t bad = 0;
  std::int64_t dropped = 0;
  Process listings;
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
  std::int64_t dropped = 0;  ///< Good events in the groups of bad ones.
  std::int64_t groups = 0;
  std::int64_t negative_weights = 0;
  double sum_of_weights = 0;
  double sum_of_squared_weights = 0;  ///< Of whole groups.
};

/// Adds events to the totals, group by group and listing by listing.
class Tally {
 public:
  explicit Tally(RunTotals& totals) : totals_(totals) {}

  /// Gives the number of the event's group.
  std::int64_t add(const GroupMember& member, bool starts_group);

  /// Must follow the last event.
  void finish(bool listing_goes_on);

 private:
  void end_group();
  void end_listing();

  RunTotals& totals_;
  Origin origin_{.listing = -1};
  InputSums listing_;
  // Of the group in progress.
  double nominal_ = 0;
  std::vector<double> weights_;  ///< Empty if there is none.
  std::optional<double> trials_;
};

}  // namespace flavjet
