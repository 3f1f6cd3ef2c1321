#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/list/units.hpp"

namespace flavjet {

struct ListHeader {
  char separator = ' ';
  Columns columns;
  StatedUnits units;
  std::vector<std::string> unknown_names;
  bool may_be_prose = false;  ///< It has words that name no column.
  bool is_labelled = false;   ///< A comment that says that it names the columns, as in "# columns: ...".
};

/// Reads a line, which may be a comment as NumPy writes it, as a header. It is one if it names a momentum's columns.
std::optional<ListHeader> read_header(std::string_view line);

}  // namespace flavjet
