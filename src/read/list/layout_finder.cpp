#include "read/list/layout_finder.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/list/row.hpp"

namespace flavjet {

namespace {

/// A comment is sure to be a header only if it names nothing but columns, and enough of them.
bool names_columns(const std::optional<ListHeader>& header) {
  return header && (!header->may_be_prose || header->is_labelled) && header->columns.fault().empty();
}

}  // namespace

bool LayoutFinder::claims(std::string_view line) const {
  if (!settled_ && read_unit_row(line)) return true;
  // Before any header or row, a line that is not numbers is a title or a header. Later only a header can be.
  if (!settled_ && !has_header_row_) return !looks_like_data(plain_text(line));
  const std::size_t first = line.find_first_not_of(" \t\"");
  return !is_digit(line[first]) && (line[first] != '-' || !is_digit(line[first + 1])) &&
         (read_header(line) || read_unit_row(line));
}

bool LayoutFinder::starts_anew(std::string_view comment) const {
  if (const auto cells = read_unit_row(comment)) return *cells != unit_row_;
  StatedUnits units = comment_units_;
  units.override_with(units_in_comment(comment));
  return units != comment_units_ || names_columns(read_header(comment));
}

void LayoutFinder::read(std::string_view line, LineKind kind, std::int64_t line_number) {
  if (kind != LineKind::row && kind != LineKind::comment) return;
  if (auto cells = read_unit_row(line); cells && cells->size() > 1) {
    settled_ = settled_ && *cells == unit_row_;
    unit_row_ = std::move(*cells);
    unit_row_line_ = line_number;
    lines_.resize(1);
    lines_.emplace_back(line);
    return;
  }
  const StatedUnits before = comment_units_;
  const StatedUnits units = units_in_comment(line);
  const auto header = read_header(line);
  // In a header each unit has its own column, unless the line turns out to be prose.
  if (!header || (kind == LineKind::comment && !names_columns(header))) comment_units_.override_with(units);
  settled_ = settled_ && comment_units_ == before;

  if (kind == LineKind::row && !header) {
    if (!title_ && !line.starts_with("sep=") && units == StatedUnits{})
      title_ = Warning{"title", quote(trim(line)), line_number};
  } else if (kind == LineKind::row || (header && !has_header_row_ && (!settled_ || names_columns(header)))) {
    // Prose that mentions columns does not displace a true header.
    if (kind == LineKind::comment && names_columns(header_) && !names_columns(header)) return;
    if (kind == LineKind::row || names_columns(header)) title_.reset();
    if (settled_) unit_row_.clear();
    header_ = header;
    header_line_ = line_number;
    has_header_row_ = kind == LineKind::row;
    lines_.assign(1, std::string(line));
    settled_ = false;
  }
}

ListLayout LayoutFinder::settle(std::string_view first_row, std::vector<Warning>& warnings) {
  const std::string row = plain_text(first_row);
  ListLayout layout;
  const char separator = separator_of(row);
  const bool indented = separator == '\t' && row.starts_with('\t');
  layout.separator = indented ? ' ' : separator;
  if (!has_header_row_) check_comment_header(split_fields(row, layout.separator).size(), warnings);
  if (header_ && has_header_row_ && (separator == ' ' || separator == '\t') && header_->separator == '\t') {
    layout.separator = separator;
  }
  layout.columns_are_named = options_.columns || header_;
  if (options_.columns) {
    layout.columns = *options_.columns;
  } else if (header_) {
    layout.columns = columns_of_header(*header_, warnings);
  }
  if (const auto title = std::exchange(title_, std::nullopt)) {
    warnings.push_back(
        {"title",
         fmt::format("passing over {}, which is no header that flavjet knows; the columns are taken as {}", title->text,
                     layout.columns.describe()),
         title->line});
  }
  layout.units = units_for(layout, first_row);
  if (!layout.units.doubt.empty()) warnings.push_back({"column units", layout.units.doubt, header_line_});
  layout.header_lines = lines_;
  settled_ = true;
  return layout;
}

void LayoutFinder::finish() {
  if (const auto title = std::exchange(title_, std::nullopt)) {
    throw FileError("this is not HepMC, LHE, HEPEVT or a particle list: it begins with " + title->text, title->line);
  }
}

/// A comment that only mentions columns is prose. If it fits the rows it is their header.
void LayoutFinder::check_comment_header(std::size_t field_count, std::vector<Warning>& warnings) {
  if (!header_) return;
  const Columns& columns = header_->columns;
  if (columns.fault().empty() && (!header_->may_be_prose || columns.order().size() == field_count)) return;
  // JETSCAPE names η and φ, and may leave them out.
  if (names_columns(header_) && field_count < columns.order().size()) {
    const Columns written(
        {columns.order().begin(), columns.order().begin() + static_cast<std::ptrdiff_t>(field_count)});
    if (written.fault().empty()) {
      header_->columns = written;
      return;
    }
  }
  std::vector<Column> named = columns.order();
  std::erase(named, Column::passed_over);
  const std::vector<Column> usual = Columns().order();
  const bool is_usual = named.size() <= usual.size() && std::equal(named.begin(), named.end(), usual.begin());
  if (columns.fault().empty() && !is_usual && !options_.columns) {
    warnings.push_back({"comment header",
                        fmt::format("this comment mentions {} but is no header, so the columns are taken as {}; "
                                    "--columns names others",
                                    Columns(named).describe(), Columns().describe()),
                        header_line_});
  }
  header_.reset();
}

Columns LayoutFinder::columns_of_header(const ListHeader& header, std::vector<Warning>& warnings) const {
  if (!header.columns.fault().empty()) {
    throw FileError(fmt::format("the header {}; --columns overrides it", header.columns.fault()), header_line_);
  }
  if (!header.unknown_names.empty()) {
    std::vector<std::string> names;
    for (const std::string& name : header.unknown_names) names.push_back(quote(name));
    warnings.push_back(
        {"unknown column",
         fmt::format("passing over the column {}; --columns gives columns other meanings", list_choices(names, "and")),
         header_line_});
  }
  return header.columns;
}

ListUnits LayoutFinder::units_for(const ListLayout& layout, std::string_view first_row) const {
  StatedUnits stated = comment_units_;
  if (header_) stated.override_with(header_->units);
  const auto under = unit_row_.empty() ? StatedUnits{} : units_under(layout.columns, unit_row_);
  if (!under && !options_.gev_per_unit) {
    throw FileError(fmt::format("these units do not line up with the columns {}; give each column one, with - for none",
                                layout.columns.describe()),
                    unit_row_line_);
  }
  if (under) stated.override_with(*under);
  if (options_.gev_per_unit) {
    const double radians = stated.of_column[Column::phi];
    stated = {};
    stated.of_column[Column::phi] = radians;
  }
  try {
    return resolve_units(layout.columns, stated, read_any_row(first_row, layout).values);
  } catch (const InputError&) {
    // The parser will refuse that row, and its event with it.
    return resolve_units(layout.columns, stated, std::nullopt);
  }
}

}  // namespace flavjet
