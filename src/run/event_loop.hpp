#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "processor/clustered_event.hpp"
#include "run/run_totals.hpp"
#include "run/settings.hpp"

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

/// Runs in a worker, for each event that --select keeps. What it returns runs afterwards, one event at a time and in
/// input order; its placement names the group only if the settings ask for that.
using Analysis = std::function<Continuation(const ClusteredEvent&)>;

/// Told the names that --weights has matched, once and before any event.
using NameListener = std::function<void(const std::vector<std::string>& variation_names)>;

/// Reads and clusters all events.
/// Throws DataError, with the file and the line in its text, after delivering every event before the bad one.
RunTotals run_event_loop(const Settings& settings, const Analysis& analysis, Sink& sink,
                         const NameListener& on_names = {});

}  // namespace flavjet
