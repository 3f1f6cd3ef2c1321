#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace flavjet {

enum class OutputFormat { csv, json, jsonl, table };

/// In the order of the enumerators.
inline const std::vector<std::string> output_format_names{"csv", "json", "jsonl", "table"};

/// Quoted if RFC 4180 needs that.
std::string csv_field(std::string_view text);

using TableRow = std::vector<std::string>;

/// Lines the columns up. `alignment` has 'l' or 'r' for each; the last letter goes for any further columns.
std::string aligned(const std::vector<TableRow>& rows, std::string_view alignment, std::string_view indent = "");

}  // namespace flavjet
