#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "read/event_text.hpp"

namespace flavjet {

/// What is known of the unread events on one side of those that a run reads.
struct UnreadEvents {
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

using Continuation = std::function<void(const Placement&)>;

/// What is left of an event when its group is settled.
struct GroupMember {
  Origin origin;
  std::int64_t line = 0;
  Event event{};  ///< Without its particles.
  bool is_selected = false;
  Continuation continuation{};
  bool is_bad = false;  ///< --skip-bad has passed over it, and only its place is known.
};

/// Decides which events are one statistical sample, and drops those of a sample that has lost one. A run of one event
/// number is a group only if it is short and not its listing's only one, so its events are held back until that shows.
class Grouper {
 public:
  static constexpr std::size_t longest_group = 1000;

  /// Gets each good event once, in the input's order.
  class Listener {
   public:
    virtual ~Listener() = default;
    virtual void release(const GroupMember& member, bool starts_group) = 0;
    /// The good events of a group with a bad one.
    virtual void drop(const std::vector<GroupMember>& members) = 0;
    virtual void warn(std::size_t input, const Warning& warning) = 0;
  };

  struct Config {
    bool has_bad_events = false;   ///< They may come, so no group is whole before it ends.
    bool continues_early = false;  ///< A continuation need not wait for its group, unless that is already in doubt.
  };

  Grouper(Config config, Listener& listener) : config_(config), listener_(listener) {}

  void add(GroupMember member, const GroupMark& mark, const UnreadEvents& before);

  /// A bad event whose number is lost. If its listing has groups, it spoils the one on either side.
  void add_unknown(const Origin& origin);

  void finish(const UnreadEvents& after);

 private:
  /// Events in a row with one mark.
  struct Run {
    GroupMark mark{};
    Origin origin{.listing = -1};
    std::int64_t first_line = 0;
    bool began_in_skipped = false;
    bool is_too_long = false;
    bool has_bad_event = false;
    bool borders_unknown = false;
  };

  void end_run(const UnreadEvents& after);
  void warn_of_run(bool is_group, const UnreadEvents& after);
  void settle(std::vector<GroupMember>& members, bool is_group, bool is_spoilt);

  Config config_;
  Listener& listener_;
  Run run_;
  std::vector<GroupMember> held_;
  std::vector<GroupMember> undecided_;  ///< A lone event before an unknown one, until the next run shows more.
  std::optional<std::int64_t> listing_of_unknown_;  ///< If the last event was one.
  bool listing_has_other_runs_ = false;
  bool listing_has_groups_ = false;  ///< Of more than one event.
};

}  // namespace flavjet
