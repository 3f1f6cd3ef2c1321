#pragma once

#include <string_view>

#include "read/list/layout.hpp"

namespace flavjet {

struct ListRow {
  RowValues values;
  bool has_pdg = false;
  bool pdg_is_name = false;
  double rounding = 0;  ///< How far E may be below |p| just because few decimals were written.
};

/// Reads a row of plain numbers, and moves `lines` past it. Returns false, and moves nothing, for any other line.
bool read_plain_row(std::string_view& lines, const ListLayout& layout, ListRow& row);

/// Reads a row however it is spelled. Throws InputError.
ListRow read_any_row(std::string_view line, const ListLayout& layout);

}  // namespace flavjet
