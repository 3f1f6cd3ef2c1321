#pragma once

#include <optional>

#include "compare/results.hpp"
#include "write/json_stream.hpp"

namespace flavjet {

// Sums as JSON, and back. Beside each result stand the sums behind it, as pairs of doubles; only those are read.
// The readers throw a std::exception for anything that is missing or makes no sense.

/// A histogram's results, which follow from its sums.
inline constexpr std::array<std::string_view, 6> derived_arrays{"sum",         "error", "value",
                                                                "value_error", "ratio", "ratio_error"};

Json to_json(const std::optional<CrossSection>& cross_section);

/// Adds `events`, `algorithms` and any `differences` to the open object.
void write_sums(const Results& results, JsonStream& out);
void read_sums(const Json& json, Comparison& comparison);

Json to_json(const Process& process);
/// For a comparison whose sums have been read.
Process process_from(const Json& json, const Comparison& comparison);

}  // namespace flavjet
