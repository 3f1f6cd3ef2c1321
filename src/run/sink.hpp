#pragma once

#include <cstdint>
#include <string>

namespace flavjet {

/// Where a run says what it has to, beside its results. It is called by one thread at a time, in the input's order.
class Sink {
 public:
  virtual ~Sink() = default;

  /// Of something doubtful. Each kind comes once.
  virtual void warn(const std::string& text) = 0;

  /// Of events that are lost, which even a quiet run must tell.
  virtual void report(const std::string& text) = 0;

  /// Before the results of the first good event.
  virtual void begin() {}

  /// The results of so many events are all that there is for now, as before a wait for input or a failure.
  virtual void catch_up(std::int64_t /*events*/) {}
};

}  // namespace flavjet
