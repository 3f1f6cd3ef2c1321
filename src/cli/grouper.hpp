#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "read/event_text.hpp"

namespace flavjet {

/// What is known of the unread events on one side of those that a run reads.
struct Neighbours {
  bool same_group = false;    ///< The nearest one belongs with its neighbour that is read.
  bool other_groups = false;  ///< Some do not.
  bool exist = false;         ///< There are some in the same listing, or may be.
};

/// Where an event comes from.
struct Origin {
  std::size_t input = 0;
  std::int64_t listing = 0;        ///< Counts across all inputs. One that `cat` has joined has several.
  bool is_partly_skipped = false;  ///< The listing is, by --skip.
};

/// Where an event stands in the run.
struct Placement {
  std::size_t input = 0;
  std::int64_t group = 0;  ///< From 0, across all inputs.
};

using Delivery = std::function<void(const Placement&)>;

/// What is left of an event when its group is settled.
struct GroupMember {
  Origin origin;
  std::int64_t line = 0;
  Event event{};  ///< Without its particles.
  bool is_selected = false;
  Delivery deliver{};
};

/// Decides which events are one statistical sample. A run of one event number is a group only if it is short and not
/// its listing's only one, so its events are held back until that shows.
class Grouper {
 public:
  static constexpr std::size_t longest_group = 1000;

  using Release = std::function<void(const GroupMember& member, bool starts_group)>;
  using Warn = std::function<void(std::size_t input, const Warning& warning)>;

  Grouper(Release release, Warn warn) : release_(std::move(release)), warn_(std::move(warn)) {}

  void add(GroupMember member, const GroupMark& mark, const Neighbours& before);
  void finish(const Neighbours& after);

 private:
  void end_run(const Neighbours& after);
  void release_held(bool as_one_group);

  Release release_;
  Warn warn_;
  std::vector<GroupMember> held_;
  GroupMark mark_;
  Origin origin_{.listing = -1};
  std::int64_t first_line_ = 0;
  bool listing_has_other_runs_ = false;
  bool run_is_too_long_ = false;
  bool run_began_in_skipped_ = false;
};

}  // namespace flavjet
