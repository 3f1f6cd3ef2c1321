#include "cli/event_feed.hpp"

#include "base/error.hpp"

namespace flavjet {

bool EventFeed::wants_more() const {
  const bool has_enough = settings_.max_events && index_ - settings_.skip >= *settings_.max_events;
  return !failed_ && !has_enough && input_ < settings_.inputs.size();
}

std::vector<FedEvent> EventFeed::next_batch() {
  constexpr std::size_t most = 256;
  std::vector<FedEvent> batch;
  while (batch.size() < most && wants_more()) {
    try {
      if (!reader_) reader_ = std::make_unique<Reader>(files_.open_next(), settings_.read);
      if (auto text = batch.empty() ? reader_->next() : reader_->next_in_buffer()) {
        if (index_ >= settings_.skip) {
          batch.push_back({input_, index_, std::move(*text)});
        } else {
          ++skipped_;
        }
        ++index_;
      } else if (batch.empty()) {
        reader_.reset();
        ++input_;
      } else {
        break;
      }
    } catch (const InputError&) {
      batch.push_back({input_, index_++, {}, std::current_exception()});
      failed_ = !settings_.skip_bad || !reader_;
    } catch (const std::exception&) {
      batch.push_back({input_, index_, {}, std::current_exception()});
      failed_ = true;
    }
  }
  return batch;
}

}  // namespace flavjet
