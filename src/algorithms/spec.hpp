#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "algorithms/table.hpp"

namespace flavjet {

/// Reads NAME[:KEY=VALUE]... Throws UsageError.
Algorithm parse_algorithm(std::string_view text, const ClusteringSetup& setup);

/// Reads KEY=VALUE[:KEY=VALUE]. Throws UsageError.
SoftDrop parse_soft_drop(std::string_view text);

/// Sets the radius of an algorithm whose spec has no R of its own.
void set_default_radius(Algorithm& algorithm, double radius);

// Checks of a value given for `what`, an option or a key. Each throws a UsageError that says what is allowed.

double parse_number(std::string_view text, const Range& range, std::string_view what);
std::size_t parse_choice(std::string_view text, const std::vector<std::string>& choices, std::string_view what);

}  // namespace flavjet
