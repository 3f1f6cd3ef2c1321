#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <vector>

#include "read/bytes/input_files.hpp"
#include "read/reader.hpp"
#include "run/grouper.hpp"
#include "run/settings.hpp"

namespace flavjet {

/// The next event of the run, or what went wrong in its place.
struct FedEvent {
  Origin origin;
  std::int64_t index = 0;
  EventText text{};
  std::exception_ptr failure{};
  UnreadEvents before{};  ///< What --skip passed over in its listing; set for the first event only.
};

/// Goes through the inputs in turn, numbers their events, and applies --skip and --events.
class EventFeed {
 public:
  explicit EventFeed(const Settings& settings) : settings_(settings), files_(settings.inputs, settings.threads) {}

  /// The events that are at hand, after waiting for one if need be. Empty at the end.
  std::vector<FedEvent> next_batch();

  /// From any thread: ends a wait in next_batch().
  void interrupt() const { files_.interrupt(); }

  /// What --events leaves unread of the last listing, as far as its next event shows. For use after the last batch.
  UnreadEvents peek();

  /// As EventSource says. For any thread, once it has something from that input.
  bool has_entries(std::size_t input) const { return has_entries_[input] != 0; }

  std::int64_t skipped() const { return skipped_; }

 private:
  bool wants_more() const;
  void begin_listing();
  void feed(EventText text, std::vector<FedEvent>& batch);

  const Settings& settings_;
  InputFiles files_;
  std::unique_ptr<EventSource> reader_;
  std::vector<char> has_entries_ = std::vector<char>(settings_.inputs.size());
  Origin origin_;
  std::optional<std::int64_t> listing_in_input_;  ///< As the reader numbers it.
  std::int64_t index_ = 0;
  std::int64_t skipped_ = 0;
  bool failed_ = false;
  GroupMark last_mark_;  ///< In the present listing.
  bool skipped_other_groups_ = false;
};

}  // namespace flavjet
