#pragma once

#include <cstdint>
#include <deque>
#include <mutex>
#include <string>
#include <vector>

namespace flavjet {

/// The lines of a run's HepMC inputs that belong to no event, for whoever copies the stream. They wait here, and not in
/// the next event, because that may be skipped or bad. An empty one stands where an input begins.
class Margins {
 public:
  /// Returns how many there have been.
  std::int64_t add(std::string_view line) {
    const std::scoped_lock lock(mutex_);
    lines_.emplace_back(line);
    return taken_ + std::ssize(lines_);
  }

  /// Those that are left of the first `count`.
  std::vector<std::string> take(std::int64_t count) {
    const std::scoped_lock lock(mutex_);
    std::vector<std::string> lines;
    for (; taken_ < count && !lines_.empty(); ++taken_) {
      lines.push_back(std::move(lines_.front()));
      lines_.pop_front();
    }
    return lines;
  }

 private:
  std::mutex mutex_;
  std::deque<std::string> lines_;
  std::int64_t taken_ = 0;
};

}  // namespace flavjet
