#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/list/columns.hpp"

namespace flavjet {

/// How the rows of one particle list are written.
struct ListLayout {
  char separator = ' ';  ///< A space stands for any run of blanks.
  Columns columns;
  bool columns_are_named = false;
  double gev_per_unit = 1;
};

/// A line without its comment and its newline, and with Unicode's minus, spaces and marks made plain.
std::string plain_text(std::string_view line);

/// The separator that a plain header or first row shows.
char separator_of(std::string_view row);

/// The fields of a plain row, trimmed and unquoted, without empty ones at the end.
std::vector<std::string> split_fields(std::string_view row, char separator);

enum class LineKind { row, blank, comment, end_mark };
LineKind kind_of_line(std::string_view line);

/// Whether a plain row begins as particles do: most of its fields are numbers.
bool looks_like_data(std::string_view row);

struct ListHeader {
  ListLayout layout;
  std::vector<std::string> unknown_names;
};

/// Reads a line, which may be a comment as NumPy writes it, as a header. It is one if it names a momentum's columns.
std::optional<ListHeader> read_header(std::string_view line);

}  // namespace flavjet
