#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "event/event.hpp"
#include "read/list/header.hpp"
#include "read/list/layout.hpp"
#include "read/read_options.hpp"

namespace flavjet {

/// Gathers what a list says between its rows (titles, headers, units), and turns that into a layout.
class LayoutFinder {
 public:
  explicit LayoutFinder(const ReadOptions& options) : options_(options) {}

  /// Whether a line that is no comment is a title, a header or units, rather than a particle.
  bool claims(std::string_view line) const;

  /// Whether a comment names columns or new units, which cannot be those of the event in progress.
  bool starts_anew(std::string_view comment) const;

  void read(std::string_view line, LineKind kind, std::int64_t line_number);

  /// False until the first row after anything that bears on the layout.
  bool is_settled() const { return settled_; }

  /// Throws FileError.
  ListLayout settle(std::string_view first_row, std::vector<Warning>& warnings);

  /// Throws FileError if there was text but never a row.
  void finish();

 private:
  void check_comment_header(std::size_t field_count, std::vector<Warning>& warnings);
  Columns columns_of_header(const ListHeader& header, std::vector<Warning>& warnings) const;
  ListUnits units_for(const ListLayout& layout, std::string_view first_row) const;

  const ReadOptions& options_;
  bool settled_ = false;
  std::optional<ListHeader> header_;
  std::int64_t header_line_ = 0;
  bool has_header_row_ = false;  ///< As opposed to a comment.
  std::optional<Warning> title_;
  StatedUnits comment_units_;
  std::vector<std::string> unit_row_;
  std::int64_t unit_row_line_ = 0;
  std::vector<std::string> lines_;
};

}  // namespace flavjet
