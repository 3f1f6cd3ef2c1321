#include "write/table.hpp"

#include <algorithm>

#include "base/names.hpp"
#include "base/text.hpp"

namespace flavjet {

namespace {

std::string quoted_if_needed(const std::string& text, OutputFormat format) {
  if (text.find_first_of("\"\r\n") == absent && text.find(separator_of(format)) == absent) return text;
  return '"' + replace_all(text, "\"", "\"\"") + '"';
}

}  // namespace

std::string delimited_cell(std::string_view text, OutputFormat format) {
  return quoted_if_needed(std::string(text.find_first_of("=+-@") == 0 ? "'" : "").append(text), format);
}

std::string delimited_row(const TableRow& cells, OutputFormat format, std::size_t first_number) {
  std::string line;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i > 0) line += separator_of(format);
    line += i < first_number ? delimited_cell(cells[i], format) : quoted_if_needed(cells[i], format);
  }
  return line + '\n';
}

std::string padded(std::string_view text, std::size_t width, bool to_the_left) {
  std::string shown = printable(text);
  return shown.insert(to_the_left ? shown.size() : 0, width - std::min(width, character_count(shown)), ' ');
}

std::string aligned(const std::vector<TableRow>& rows, std::string_view alignment, std::string_view indent) {
  std::vector<std::size_t> widths;
  for (const TableRow& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], character_count(printable(row[i])));
  }
  std::string text;
  for (const TableRow& row : rows) {
    std::string line(indent);
    for (std::size_t i = 0; i < row.size(); ++i)
      line += padded(row[i], widths[i], alignment[std::min(i, alignment.size() - 1)] == 'l') + "  ";
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

}  // namespace flavjet
