#pragma once

#include "cli/arguments.hpp"

namespace flavjet {

// Each throws UsageError or DataError.

void run_jets(const Arguments& arguments);
void run_compare(const Arguments& arguments);
void run_explain(const Arguments& arguments);
void run_irc(const Arguments& arguments);

/// --list-weights: the names in the first event, one a line.
void list_weights(const Arguments& arguments);

}  // namespace flavjet
