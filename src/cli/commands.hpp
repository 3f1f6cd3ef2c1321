#pragma once

#include "cli/arguments.hpp"
#include "cli/messages.hpp"
#include "irc/scan.hpp"
#include "write/row_style.hpp"

namespace flavjet {

// Each throws UsageError or DataError.

void run_jets(const Arguments& arguments);
void run_compare(const Arguments& arguments);
void run_explain(const Arguments& arguments);
void run_irc(const Arguments& arguments);
void run_retag(const Arguments& arguments);

/// --list-weights: the names in the first event, one a line.
void list_weights(const Arguments& arguments);

/// The main command's run with -O hdf5. Throws UsageError or DataError.
void write_hdf5(const Arguments& arguments, const Settings& settings, RowStyle style, Messages& messages);

// These check the options of `flavjet irc`, and throw UsageError.

ScanPlan scan_plan_of(const Arguments& arguments);
TestPlan check_plan_of(const Arguments& arguments);

}  // namespace flavjet
