#pragma once

#include <string>

#include "irc/scan.hpp"
#include "write/table.hpp"

namespace flavjet {

std::string report_rates(const ScanPlan& plan, const std::vector<RateCurve>& curves, OutputFormat format);

/// An SVG of the rate against lnptmax, with a panel for each class.
std::string plot_rates(const ScanPlan& plan, const std::vector<RateCurve>& curves);

/// The hard events' ranges, in one line.
std::string describe(const Sampling& sampling);

}  // namespace flavjet
