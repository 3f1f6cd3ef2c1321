#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "read/list/columns.hpp"
#include "read/list/units.hpp"

namespace flavjet {

/// How the rows of one particle list are written.
struct ListLayout {
  char separator = ' ';  ///< A space stands for any run of blanks.
  Columns columns;
  bool columns_are_named = false;
  ListUnits units{};
  std::vector<std::string> header_lines{};  ///< The header and the row of units, which may come again inside an event.
};

/// A line without its comment and its newline, and with Unicode's minus, spaces and marks made plain.
std::string plain_text(std::string_view line);

/// Makes a row of a line that is a comment, and leaves any other as it is.
std::string without_comment_mark(std::string_view line);

/// The comment that ends a line; empty if there is none.
std::string_view comment_of(std::string_view line);

/// The separator that a plain header or first row shows.
char separator_of(std::string_view row);

/// The fields of a plain row, trimmed and unquoted, without empty ones at the end.
std::vector<std::string> split_fields(std::string_view row, char separator);

enum class LineKind { row, blank, comment, end_mark, event_mark };
LineKind kind_of_line(std::string_view line);

/// Whether a plain row begins as particles do: most of its fields are numbers.
bool looks_like_data(std::string_view row);

}  // namespace flavjet
