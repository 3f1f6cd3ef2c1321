#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "options/output_format.hpp"

namespace flavjet {

constexpr char separator_of(OutputFormat format) { return format == OutputFormat::tsv ? '\t' : ','; }

using TableRow = std::vector<std::string>;

/// A text cell of CSV or TSV, in quotes as in RFC 4180 if it needs them. What a spreadsheet would run as a formula
/// gets a ' before it.
std::string delimited_cell(std::string_view text, OutputFormat format);

/// A whole line of CSV or TSV. The cells from `first_number` on are numbers or flavjet's own words.
std::string delimited_row(const TableRow& cells, OutputFormat format, std::size_t first_number = SIZE_MAX);

/// A cell of a table, printable and at least that wide.
std::string padded(std::string_view text, std::size_t width, bool to_the_left);

/// Lines the columns up. `alignment` has 'l' or 'r' for each; the last letter goes for any further columns.
std::string aligned(const std::vector<TableRow>& rows, std::string_view alignment, std::string_view indent = "");

}  // namespace flavjet
