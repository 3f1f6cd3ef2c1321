#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace flavjet {

/// Rounded to `digits`, so that summaries from machines with other maths libraries have the same edges.
std::vector<double> spaced_edges(std::int64_t bins, double low, double high, bool logarithmic, int digits);

/// Reads A,B,C..., N:LOW:HIGH or N:LOW:HIGH:log. Empty if the text is none of them, or if the edges do not rise.
std::vector<double> parse_edges(std::string_view text);

bool edges_rise(const std::vector<double>& edges);

inline constexpr std::string_view edge_forms =
    "rising edges A,B,C..., or N:LOW:HIGH with N from 1 to 1000, or N:LOW:HIGH:log with LOW > 0";

}  // namespace flavjet
