#pragma once

#include "cli/outputs.hpp"
#include "run/event_loop.hpp"
#include "write/json.hpp"

namespace flavjet {

/// The settings that decide which jets an event has and what they weigh, all resolved.
Json physics_settings(const Settings& settings);

/// What --summary holds.
Json run_summary(const Settings& settings, const RunTotals& totals, OutputFormat format);
std::string summary_document(const Settings& settings, const RunTotals& totals, OutputFormat format);

/// Writes --summary, if it was asked for, and commits all outputs.
void finish_run(const Settings& settings, const RunTotals& totals, Outputs& outputs);

}  // namespace flavjet
