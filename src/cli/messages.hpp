#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "cli/arguments.hpp"

namespace flavjet {

/// All that goes to standard error but the last word. For one thread at a time.
class Messages {
 public:
  explicit Messages(const Arguments& arguments);
  ~Messages() { clear_progress(); }
  Messages(const Messages&) = delete;
  Messages& operator=(const Messages&) = delete;

  /// FastJet's.
  void banner() const;
  void warn(const std::string& text);
  /// Shown even with --quiet, since it tells of lost events.
  void report(const std::string& text);

  /// Shown only on a terminal, and only once the run has proved long.
  void progress(const std::function<std::string()>& describe);
  void clear_progress();

 private:
  bool quiet_;
  bool on_terminal_;
  bool progress_shown_ = false;
  std::chrono::steady_clock::time_point next_progress_;
};

void print_error(const std::vector<std::string_view>& lines);

}  // namespace flavjet
