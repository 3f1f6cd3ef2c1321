#include "run/grouper.hpp"

#include <fmt/format.h>
#include <utility>

namespace flavjet {

void Grouper::add(GroupMember member, const GroupMark& mark, const UnreadEvents& before) {
  if (mark.kind == GroupMark::Kind::unknown) return add_unknown(member.origin);
  const bool same_listing = member.origin.listing == run_.origin.listing;
  const bool joins = same_listing && mark.joins(run_.mark);
  if (!joins) {
    end_run({.other_groups = same_listing});
    listing_has_other_runs_ = same_listing || before.other_groups;
    listing_has_groups_ = listing_has_groups_ && same_listing;
    run_ = {mark, member.origin, member.line, before.same_group};
  }
  run_.borders_unknown =
      std::exchange(listing_of_unknown_, std::nullopt) == member.origin.listing || run_.borders_unknown;
  run_.has_bad_event = run_.has_bad_event || member.is_bad;

  const bool by_number = mark.kind == GroupMark::Kind::by_number;
  if (run_.is_too_long || !(by_number || (mark.kind == GroupMark::Kind::declared && config_.has_bad_events))) {
    if (!member.is_bad) listener_.release(member, !joins || run_.is_too_long);
    return;
  }
  if (config_.continues_early && member.continuation && !run_.has_bad_event && !run_.borders_unknown)
    std::exchange(member.continuation, {})({member.origin.input});
  held_.push_back(std::move(member));
  if (!by_number || held_.size() <= longest_group) return;
  listener_.warn(
      run_.origin.input,
      {"long run",
       fmt::format("more than {} events in a row have the number {}, so they count as independent, not as an "
                   "event and its counter-events; --groups none says so",
                   longest_group, mark.id),
       run_.first_line});
  run_.is_too_long = true;
  settle(undecided_, false, false);
  settle(held_, false, false);
}

void Grouper::add_unknown(const Origin& origin) {
  listing_of_unknown_ = origin.listing;
  run_.borders_unknown = run_.borders_unknown || origin.listing == run_.origin.listing;
}

void Grouper::finish(const UnreadEvents& after) {
  listing_of_unknown_.reset();
  end_run(after);
}

void Grouper::end_run(const UnreadEvents& after) {
  if (run_.is_too_long) return;
  const bool is_group = run_.mark.kind != GroupMark::Kind::by_number || listing_has_other_runs_ || after.other_groups;
  warn_of_run(is_group, after);
  listing_has_groups_ = listing_has_groups_ || (is_group && held_.size() > 1);
  settle(undecided_, true, listing_has_groups_);
  if (listing_of_unknown_ && after.other_groups && !listing_has_groups_) return undecided_.swap(held_);
  settle(held_, is_group, is_group && (run_.has_bad_event || (run_.borders_unknown && listing_has_groups_)));
}

void Grouper::warn_of_run(bool is_group, const UnreadEvents& after) {
  if (!is_group && held_.size() > 1) {
    listener_.warn(run_.origin.input,
                   {"only run",
                    fmt::format("all {} events read have the number {}, so they count as independent, not as an event "
                                "and its counter-events; --groups none says so",
                                held_.size(), run_.mark.id),
                    run_.first_line});
  }
  for (const auto& [cuts, option] : {std::pair{run_.began_in_skipped, "--skip"}, std::pair{after.same_group, "-n"}}) {
    if (!cuts) continue;
    listener_.warn(
        run_.origin.input,
        {option,
         is_group ? fmt::format("{} cuts a group, which parts an event from its counter-events", option)
                  : fmt::format("{} parts events that have one number, so it cuts a group if they are one", option),
         run_.first_line});
  }
}

void Grouper::settle(std::vector<GroupMember>& members, bool is_group, bool is_spoilt) {
  std::erase_if(members, [](const GroupMember& member) { return member.is_bad; });
  if (!is_spoilt) {
    for (const GroupMember& member : members) listener_.release(member, !is_group || &member == &members.front());
  } else if (!members.empty()) {
    listener_.drop(members);
  }
  members.clear();
}

}  // namespace flavjet
