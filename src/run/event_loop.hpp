#pragma once

#include <functional>
#include <vector>

#include "processor/clustered_event.hpp"
#include "run/run_totals.hpp"
#include "run/settings.hpp"
#include "run/sink.hpp"

namespace flavjet {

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
