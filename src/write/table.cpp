#include "write/table.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace flavjet {

std::string delimited_cell(std::string_view text, OutputFormat format) {
  if (text.find_first_of("\"\r\n") == absent && text.find(separator_of(format)) == absent) return std::string(text);
  return '"' + replace_all(text, "\"", "\"\"") + '"';
}

std::string delimited_row(const TableRow& cells, OutputFormat format) {
  std::string line;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i > 0) line += separator_of(format);
    line += delimited_cell(cells[i], format);
  }
  return line + '\n';
}

std::string aligned(const std::vector<TableRow>& rows, std::string_view alignment, std::string_view indent) {
  std::vector<std::size_t> widths;
  for (const TableRow& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const TableRow& row : rows) {
    std::string line(indent);
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - row[i].size(), ' ');
      const bool left = alignment[std::min(i, alignment.size() - 1)] == 'l';
      line += (left ? row[i] + padding : padding + row[i]) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

}  // namespace flavjet
