#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "algorithms/clustered_event.hpp"
#include "base/ordered_pool.hpp"
#include "cli/messages.hpp"
#include "cli/settings.hpp"
#include "write/output.hpp"

namespace flavjet {

struct InputTotals {
  Format format = Format::automatic;
  std::int64_t events = 0;
  std::optional<CrossSection> cross_section;  ///< The last that the input gives.
};

struct RunTotals {
  std::vector<InputTotals> inputs;
  std::int64_t events = 0;
  std::int64_t selected = 0;
  std::int64_t skipped = 0;
  std::int64_t bad = 0;
  std::int64_t negative_weights = 0;
  double sum_of_weights = 0;
  double sum_of_squared_weights = 0;
};

/// Runs in a worker. What it returns runs afterwards, one event at a time and in input order.
using Analysis = std::function<OrderedPool::Delivery(const ClusteredEvent&)>;

/// Reads and clusters all events, and flushes `output` whenever it has caught up with the input.
/// Throws DataError, with the file and the line in its text, after delivering every event before the bad one.
RunTotals run_event_loop(const Settings& settings, const Analysis& analysis, Output& output, Messages& messages);

}  // namespace flavjet
