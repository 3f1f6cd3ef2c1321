#pragma once

#include "cli/arguments.hpp"
#include "irc/scan.hpp"

namespace flavjet {

// These check the options of `flavjet irc`, and throw UsageError.

ScanPlan scan_plan_of(const Arguments& arguments);
TestPlan check_plan_of(const Arguments& arguments);

}  // namespace flavjet
