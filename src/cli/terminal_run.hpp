#pragma once

#include "cli/messages.hpp"
#include "run/event_loop.hpp"
#include "write/output.hpp"

namespace flavjet {

/// run_event_loop(), with its messages and progress on standard error. Flushes `output` whenever it has caught up.
RunTotals run_on_terminal(const Settings& settings, const Analysis& analysis, Output& output, Messages& messages,
                          const NameListener& on_names = {});

}  // namespace flavjet
