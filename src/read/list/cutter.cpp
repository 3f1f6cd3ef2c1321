#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "event/checks.hpp"
#include "read/list/list.hpp"

namespace flavjet {
namespace {

class ListCutter : public Cutter {
 public:
  ListCutter(LineBuffer& buffer, const ReadOptions& options) : Cutter(buffer), options_(options) {}

  std::optional<EventText> cut() override {
    while (scanned_ < buffer_.lines().size()) {
      const std::string_view line = first_line(buffer_.lines().substr(scanned_));
      const LineKind kind = kind_of_line(line);
      const bool is_row = kind == LineKind::row && !may_be_header(line);
      if (rows_ > 0 && (is_row ? event_column_changes(line) : kind != LineKind::comment || names_columns(line))) {
        if (auto event = take_event()) return event;
      } else if (is_row || rows_ > 0) {
        add_line(line, is_row);
      } else {
        read_between_events(line, kind);
        buffer_.consume(line.size());
      }
    }
    return std::nullopt;
  }

  std::optional<EventText> finish() override {
    if (rows_ > 0) return take_event();
    if (const auto title = std::exchange(title_, std::nullopt)) {
      throw FileError("this is not HepMC, LHE, HEPEVT or a particle list: it begins with " + title->text, title->line);
    }
    return std::nullopt;
  }

 private:
  /// Before any header or row, a line that is not numbers is a title or a header. Later only a header can be.
  bool may_be_header(std::string_view line) const {
    if (!preamble_ && !has_header_row_) return !looks_like_data(plain_text(line));
    const std::size_t first = line.find_first_not_of(" \t\"");
    return !is_digit(line[first]) && line[first] != '-' && read_header(line);
  }

  /// A comment is a header only if it names nothing but columns, and enough of them.
  static bool names_columns(std::string_view comment) {
    const auto header = read_header(comment);
    return header && header->unknown_names.empty() && header->layout.columns.fault().empty();
  }

  void read_between_events(std::string_view line, LineKind kind) {
    if (kind == LineKind::blank || kind == LineKind::end_mark) return;
    const auto header = read_header(line);
    if (kind == LineKind::row && !header) {
      if (!title_ && !line.starts_with("sep=")) title_ = Warning{"title", quote(trim(line)), buffer_.line_number()};
    } else if (kind == LineKind::row || (header && !has_header_row_ && (!preamble_ || names_columns(line)))) {
      if (kind == LineKind::row || names_columns(line)) title_.reset();
      header_ = header;
      header_line_ = buffer_.line_number();
      has_header_row_ = kind == LineKind::row;
      preamble_.reset();
    }
  }

  void add_line(std::string_view line, bool is_row) {
    if (is_row && rows_ == 0) {
      if (!preamble_) settle_layout(plain_text(line));
      const std::string previous = std::exchange(event_id_, event_field(line));
      if (!previous.empty() && previous == event_id_) {
        warn("split event",
             fmt::format("event {} goes on after a blank line, and is read as two events", quote(previous)),
             buffer_.line_number());
      }
    }
    rows_ += is_row ? 1 : 0;
    scanned_ += line.size();
    if (rows_ <= max_particles) return;
    // Refuse now, and hold nothing of the rest of the event.
    buffer_.consume(std::exchange(scanned_, 0));
    if (rows_ == max_particles + 1 && is_row) {
      throw InputError(too_many_particles() + "; are the blank lines between events missing?",
                       buffer_.line_number() - 1);
    }
  }

  void settle_layout(const std::string& row) {
    ListLayout layout;
    const char separator = separator_of(row);
    const bool indented = separator == '\t' && row.starts_with('\t');
    layout.separator = indented ? ' ' : separator;
    if (header_ && !has_header_row_) check_comment_header(split_fields(row, layout.separator).size());
    if (header_) {
      layout.gev_per_unit = header_->layout.gev_per_unit;
      if (has_header_row_ && (separator == ' ' || separator == '\t') && header_->layout.separator == '\t') {
        layout.separator = separator;
      }
    }
    layout.columns_are_named = options_.columns || header_;
    if (options_.columns) {
      layout.columns = *options_.columns;
    } else if (header_) {
      layout.columns = columns_of_header();
    }
    if (title_) {
      warn("title",
           fmt::format("passing over {}, which is no header that flavjet knows; the columns are taken as {}",
                       title_->text, layout.columns.describe()),
           title_->line);
    }
    title_.reset();
    preamble_ = std::make_shared<ListPreamble>(std::move(layout));
  }

  /// A comment that only mentions columns is prose. If it fits the rows it is their header.
  void check_comment_header(std::size_t field_count) {
    const Columns& columns = header_->layout.columns;
    if (columns.fault().empty() && (header_->unknown_names.empty() || columns.order().size() == field_count)) return;
    std::vector<Column> named = columns.order();
    std::erase(named, Column::passed_over);
    const std::vector<Column> usual = Columns().order();
    const bool is_usual = named.size() <= usual.size() && std::equal(named.begin(), named.end(), usual.begin());
    if (columns.fault().empty() && !is_usual && !options_.columns) {
      warn("comment header",
           fmt::format("this comment mentions {} but is no header, so the columns are taken as {}; "
                       "--columns names others",
                       Columns(named).describe(), Columns().describe()),
           header_line_);
    }
    header_.reset();
  }

  Columns columns_of_header() {
    const Columns& columns = header_->layout.columns;
    if (!columns.fault().empty()) {
      throw FileError(fmt::format("the header {}; --columns overrides it", columns.fault()), header_line_);
    }
    if (!header_->unknown_names.empty()) {
      std::vector<std::string> names;
      for (const std::string& name : header_->unknown_names) names.push_back(quote(name));
      warn(
          "unknown column",
          fmt::format("passing over the column {}; --columns gives columns other meanings", list_choices(names, "and")),
          header_line_);
    }
    return columns;
  }

  /// Empty if there is no such column, or if the row is too short to be sure of it.
  std::string event_field(std::string_view line) const {
    const ListLayout& layout = preamble_->layout;
    if (!layout.columns.has(Column::event)) return {};
    const auto& order = layout.columns.order();
    const auto position = static_cast<std::size_t>(std::ranges::find(order, Column::event) - order.begin());
    if (const std::size_t digits = line.find_first_not_of("0123456789");
        position == 0 && digits > 0 && line[digits] == layout.separator) {
      return std::string(line.substr(0, digits));
    }
    const std::vector<std::string> fields = split_fields(plain_text(line), layout.separator);
    return fields.size() > position + 1 || fields.size() == order.size() ? fields[position] : "";
  }

  bool event_column_changes(std::string_view line) const {
    const std::string id = event_field(line);
    if (id.empty() || id == event_id_) return false;
    // A broken number stays with the event in progress, which then fails rather than going out incomplete.
    const auto number = [](const std::string& text) { return to_integer(replace_all(text, ",", ".")); };
    return number(id) && number(id) != number(event_id_);
  }

  std::optional<EventText> take_event() {
    if (std::exchange(rows_, 0) > max_particles) return std::nullopt;
    EventText event = take(scanned_, preamble_);
    event.warnings = std::exchange(warnings_, {});
    return event;
  }

  void warn(const char* kind, std::string text, std::int64_t line) {
    warnings_.push_back({kind, std::move(text), line});
  }

  const ReadOptions& options_;
  std::shared_ptr<const ListPreamble> preamble_;  ///< Null until the first row after a header.
  std::optional<ListHeader> header_;
  std::int64_t header_line_ = 0;
  bool has_header_row_ = false;  ///< As opposed to a comment.
  std::optional<Warning> title_;
  std::size_t rows_ = 0;
  std::string event_id_;
  std::vector<Warning> warnings_;
};

}  // namespace

std::unique_ptr<Cutter> make_list_cutter(LineBuffer& buffer, const ReadOptions& options) {
  return std::make_unique<ListCutter>(buffer, options);
}

}  // namespace flavjet
