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

/// Tells a σ that is a running sum from an estimate: it doubles whenever the number of events does.
class GrowthOfCrossSection {
 public:
  void add(double stated);
  bool is_in_step() const { return doublings_ >= 2 || has_long_doubled_; }

 private:
  std::uint64_t events_ = 0;
  double at_half_ = 0;
  int doublings_ = 0;              ///< In a row, up to now.
  bool has_long_doubled_ = false;  ///< In joined files the sum begins again.
};

/// Adds events to the totals, group by group and listing by listing.
class Tally {
 public:
  explicit Tally(RunTotals& totals) : totals_(totals) {}

  /// Gives the number of the event's group.
  std::int64_t add(const GroupMember& member, bool starts_group);

  /// Whether the sums would overflow if the group in progress ended here.
  bool overflows() const { return !std::isfinite(squares_ + largest_square()) || !is_finite(listing_.trials); }

  /// Must follow the last event.
  void finish(bool listing_goes_on);

 private:
  double largest_square() const;
  void end_group();
  void end_listing();

  RunTotals& totals_;
  Origin origin_{.listing = -1};
  InputSums listing_;
  GrowthOfCrossSection growth_;
  double squares_ = 0;  ///< Of each group's largest weight. Every other sum is finite if this is.
  // Of the group in progress.
  double nominal_ = 0;
  std::vector<double> weights_;  ///< Empty if there is none.
  std::optional<double> trials_;
};

}  // namespace flavjet
