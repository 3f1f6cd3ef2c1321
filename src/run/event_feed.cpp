#include "run/event_feed.hpp"

#include <utility>

#include "base/error.hpp"

namespace flavjet {

bool EventFeed::wants_more() const {
  const bool has_enough = settings_.max_events && index_ - settings_.skip >= *settings_.max_events;
  return !failed_ && !has_enough && origin_.input < settings_.inputs.size();
}

void EventFeed::begin_listing() {
  origin_ = {origin_.input, origin_.listing + 1};
  last_mark_ = {};
  skipped_other_groups_ = false;
}

void EventFeed::feed(EventText text, std::vector<FedEvent>& batch) {
  const std::int64_t listing = text.preamble->listing;
  if (std::exchange(listing_in_input_, listing).value_or(listing) != listing) begin_listing();
  if (!settings_.find_groups) text.group = {};
  const bool joins = text.group.joins(last_mark_);
  if (index_ <= settings_.skip && last_mark_.kind != GroupMark::Kind::none && !joins) skipped_other_groups_ = true;
  last_mark_ = text.group;
  if (index_ >= settings_.skip) {
    batch.push_back({origin_, index_, std::move(text)});
    if (index_ == settings_.skip) batch.back().before = {joins, skipped_other_groups_};
  } else {
    ++skipped_;
    origin_.is_partly_skipped = true;
  }
  ++index_;
}

UnreadEvents EventFeed::peek() {
  if (!reader_) return {};
  try {
    const auto next = reader_->next_without_waiting();
    if (!next) return {.exist = !reader_->has_ended()};
    if (next->preamble->listing != listing_in_input_) return {};
    const bool joins = next->group.joins(last_mark_);
    return {joins, !joins, true};
  } catch (const DataError&) {
    return {.exist = true};  // What was not asked for cannot fail the run.
  }
}

std::vector<FedEvent> EventFeed::next_batch() {
  constexpr std::size_t most = 256;
  std::vector<FedEvent> batch;
  while (batch.size() < most && wants_more()) {
    try {
      if (!reader_) {
        reader_ = events_of(files_.open_next(), settings_.read);
        has_entries_[origin_.input] = reader_->has_entries() ? 1 : 0;
      }
      if (auto text = batch.empty() ? reader_->next() : reader_->next_in_buffer()) {
        feed(std::move(*text), batch);
      } else if (batch.empty()) {
        reader_.reset();
        listing_in_input_.reset();
        ++origin_.input;
        begin_listing();
      } else {
        break;
      }
    } catch (const InputError& error) {
      EventText remains{{}, error.line};
      const auto* broken = dynamic_cast<const BrokenEvent*>(&error);
      if (broken != nullptr && settings_.find_groups) remains.group = broken->group;
      batch.push_back({origin_, index_++, remains, std::current_exception()});
      failed_ = !settings_.skip_bad || !reader_;
    } catch (const std::exception&) {
      batch.push_back({origin_, index_, {}, std::current_exception()});
      failed_ = true;
    }
  }
  return batch;
}

}  // namespace flavjet
