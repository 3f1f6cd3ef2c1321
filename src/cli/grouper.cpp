#include "cli/grouper.hpp"

#include <fmt/core.h>
#include <utility>

namespace flavjet {

void Grouper::add(GroupMember member, const GroupMark& mark, const Neighbours& before) {
  const bool same_listing = member.origin.listing == origin_.listing;
  const bool joins = same_listing && mark.joins(mark_);
  if (!joins) {
    end_run({.other_groups = same_listing});
    listing_has_other_runs_ = same_listing || before.other_groups;
    run_began_in_skipped_ = before.same_group;
    mark_ = mark;
    origin_ = member.origin;
    first_line_ = member.line;
  }
  if (mark.kind != GroupMark::Kind::by_number) return release_(member, !joins);
  if (run_is_too_long_) return release_(member, true);
  held_.push_back(std::move(member));
  if (held_.size() <= longest_group) return;
  warn_(origin_.input,
        {"long run",
         fmt::format("more than {} events in a row have the number {}, so they count as independent, not as an "
                     "event and its counter-events; --groups none says so",
                     longest_group, mark_.id),
         first_line_});
  run_is_too_long_ = true;
  release_held(false);
}

void Grouper::finish(const Neighbours& after) { end_run(after); }

void Grouper::end_run(const Neighbours& after) {
  const bool began_in_skipped = std::exchange(run_began_in_skipped_, false);
  if (std::exchange(run_is_too_long_, false)) return;
  const bool is_group = mark_.kind != GroupMark::Kind::by_number || listing_has_other_runs_ || after.other_groups;
  if (!is_group && held_.size() > 1) {
    warn_(origin_.input,
          {"only run",
           fmt::format("all {} events read have the number {}, so they count as independent, not as an event "
                       "and its counter-events; --groups none says so",
                       held_.size(), mark_.id),
           first_line_});
  }
  for (const auto& [cuts, option] : {std::pair{began_in_skipped, "--skip"}, std::pair{after.same_group, "-n"}}) {
    if (!cuts) continue;
    warn_(origin_.input,
          {option,
           is_group ? fmt::format("{} cuts a group, which parts an event from its counter-events", option)
                    : fmt::format("{} parts events that have one number, so it cuts a group if they are one", option),
           first_line_});
  }
  release_held(is_group);
}

void Grouper::release_held(bool as_one_group) {
  for (const GroupMember& member : held_) release_(member, !as_one_group || &member == &held_.front());
  held_.clear();
}

}  // namespace flavjet
