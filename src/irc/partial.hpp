#pragma once

#include <string>
#include <vector>

#include "write/table.hpp"

namespace flavjet {

// How the report of an interrupted run is marked. In JSON it has "partial": true.

inline std::string marked_table(const std::string& table, bool partial) {
  return partial ? table + "\nThis report is partial: the run was interrupted.\n" : table;
}

/// The first row is the header. The mark is a last column, since a comment would stop most readers of CSV.
inline std::string marked_delimited(std::vector<TableRow> rows, OutputFormat format, bool partial) {
  std::string text;
  for (TableRow& row : rows) {
    if (partial) row.emplace_back(text.empty() ? "partial" : "true");
    text += delimited_row(row, format, 1);
  }
  return text;
}

}  // namespace flavjet
