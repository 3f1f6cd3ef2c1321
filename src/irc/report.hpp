#pragma once

#include <string>

#include "irc/check.hpp"
#include "irc/scan.hpp"
#include "write/table.hpp"

namespace flavjet {

std::string report_rates(const ScanPlan& plan, const ScanResult& result, OutputFormat format);

/// An SVG of the rate against lnptmax, with a panel for each class.
std::string plot_rates(const ScanPlan& plan, const std::vector<RateCurve>& curves);

std::string report_check(const TestPlan& plan, const CheckResult& result, OutputFormat format);

/// An SVG of the counter-example that the report shows for each algorithm.
std::string plot_counter_examples(const TestPlan& plan, const CheckResult& result);

}  // namespace flavjet
