
#include "read/bytes/limits.hpp"
#include "read/formats.hpp"
#include "read/hepevt/hepevt.hpp"
#include "read/list/header.hpp"
#include "read/list/layout.hpp"

namespace flavjet {

Format detect_format(LineBuffer& buffer, const ReadOptions& options) {
  // A generator's banner may hold a table, so after prose it takes many rows to make a list.
  constexpr int rows_of_a_list = 200;
  bool after_prose = false;
  int rows = 0;
  std::string previous;
  std::int64_t line_number = 0;
  for (std::size_t at = 0; at < max_line_bytes;) {
    if (at == buffer.lines().size() && ((rows > 0 && buffer.paused()) || !buffer.fill())) break;
    const std::string_view line = first_line(buffer.lines().substr(at));
    at += line.size();
    ++line_number;
    if (kind_of_line(line) != LineKind::row) continue;
    if (const Format format = marked_format(line, previous); format != Format::automatic) return format;
    if (!options.columns) refuse_unknown_hepevt(line, previous, line_number);
    previous = line;
    if (is_hepevt_header(line) && options.format == Format::hepevt) return Format::hepevt;
    if (is_hepevt_header(line)) continue;
    if (rows == 0 && is_whizard_header(line)) {
      rows = 1;
      continue;
    }
    const auto header = read_header(line);
    if (header && header->columns.fault().empty()) break;
    const bool data = looks_like_data(plain_text(line));
    rows = data ? rows + 1 : 0;
    if (data && (!after_prose || rows == rows_of_a_list)) break;
    after_prose = after_prose || !data;
  }
  return Format::text;
}

}  // namespace flavjet
