#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "event/checks.hpp"
#include "read/bytes/stretch.hpp"
#include "read/list/layout_finder.hpp"
#include "read/list/list.hpp"

namespace flavjet {
namespace {

Stretch lines_that_begin_with_a_number(std::string_view text) {
  return usual_stretch(text, [](const char* line) -> unsigned char {
    const auto no_digit = [](char c) { return static_cast<unsigned char>(c - '0') > 9 ? 1 : 0; };
    return no_digit(line[0]) & ((line[0] != '-' ? 1 : 0) | no_digit(line[1]));
  });
}

class ListCutter : public Cutter {
 public:
  ListCutter(LineBuffer& buffer, const ReadOptions& options) : Cutter(buffer), layout_finder_(options) {}

  std::optional<EventText> cut() override {
    while (scanned_ < buffer_.lines().size()) {
      const std::string_view line = first_line(buffer_.lines().substr(scanned_));
      const LineKind kind = kind_of_line(line);
      const bool is_row = kind == LineKind::row && !layout_finder_.claims(line);
      if (rows_ > 0 && (is_row ? event_column_changes(line) : ends_event(line, kind))) {
        if (auto event = take_event()) return event;
      } else if (is_row || rows_ > 0) {
        if (!is_row) read_weight(line, kind);
        add_line(line, is_row);
        add_plain_rows();
      } else {
        read_weight(line, kind);
        layout_finder_.read(line, kind, buffer_.line_number());
        buffer_.consume(line.size());
      }
    }
    return std::nullopt;
  }

  std::optional<EventText> finish() override {
    if (rows_ > 0) return take_event();
    layout_finder_.finish();
    return std::nullopt;
  }

 private:
  /// For a line that is no particle. An event column overrules all but a new header.
  bool ends_event(std::string_view line, LineKind kind) {
    const ListLayout& layout = preamble_->layout;
    const bool has_event_column = layout.columns.has(Column::event);
    if (has_event_column && std::ranges::count(layout.header_lines, line) > 0) {
      after_header_ = true;
      return false;
    }
    if (kind == LineKind::comment) return layout_finder_.starts_anew(line);
    return kind == LineKind::row || !has_event_column;
  }

  /// Beside an event column, the comment that begins an event still stands in the text of the one before.
  void read_weight(std::string_view line, LineKind kind) {
    if (kind != LineKind::event_mark && kind != LineKind::comment) return;
    auto weight = CommentWeight::in(line);
    if (weight) weight->line = buffer_.line_number() + count_lines(buffer_.lines().substr(0, scanned_));
    if (kind == LineKind::event_mark) {
      next_weight_ = std::move(weight);
    } else if (weight && !std::exchange(has_stray_weight_, true)) {
      warnings_.push_back({"stray weight",
                           "passing over this weight; a comment gives one as in '# event 7 weight 0.25'",
                           weight->line});
    }
  }

  /// For the row that follows the comment.
  void take_weight() {
    const auto weight = std::exchange(next_weight_, std::nullopt);
    if (!weight) return;
    if (!event_id_.empty() && to_integer(weight->event_number) != to_integer(replace_all(event_id_, ",", "."))) {
      warnings_.push_back(
          {"weight's event",
           fmt::format("this comment names event {}, but its weight goes to the rows after it, of event {}",
                       quote(weight->event_number), quote(event_id_)),
           weight->line});
    } else if (weight_ && weight_->text != weight->text) {
      warnings_.push_back(
          {"weight's event", "this comment gives its event a second weight, which is used", weight->line});
    }
    weight_ = weight;
  }

  void add_line(std::string_view line, bool is_row) {
    if (is_row && rows_ == 0) {
      if (!layout_finder_.is_settled())
        preamble_ = std::make_shared<ListPreamble>(layout_finder_.settle(line, warnings_));
      const std::string previous = std::exchange(event_id_, event_field(line));
      if (!previous.empty() && previous == event_id_) {
        warnings_.push_back(
            {"split event",
             fmt::format("event {} goes on under another header, and is read as two events", quote(previous)),
             buffer_.line_number()});
      }
      after_header_ = false;
    } else if (is_row && std::exchange(after_header_, false) &&
               std::ranges::count(warnings_, "joined event", &Warning::kind) == 0) {
      warnings_.push_back(
          {"joined event",
           fmt::format("event {} goes on after a repeated header, and is read as one event", quote(event_id_)),
           buffer_.line_number() + count_lines(buffer_.lines().substr(0, scanned_))});
    }
    if (is_row) take_weight();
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

  /// Without an event column, a line that begins with a number only adds a row, so many can be added at once.
  void add_plain_rows() {
    if (rows_ >= max_particles || preamble_->layout.columns.has(Column::event)) return;
    const std::string_view text = buffer_.lines().substr(scanned_ - 1, max_particles - rows_);
    const auto [bytes, newlines] = lines_that_begin_with_a_number(text);
    if (newlines == 0) return;
    rows_ += newlines - 1;
    scanned_ += text.rfind('\n', bytes - 1);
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
    const auto weight = std::exchange(weight_, std::nullopt);
    if (std::exchange(rows_, 0) > max_particles) return std::nullopt;
    EventText event =
        take(scanned_, weight ? std::make_shared<const ListPreamble>(preamble_->layout, weight) : preamble_);
    event.warnings = std::exchange(warnings_, {});
    return event;
  }

  LayoutFinder layout_finder_;
  std::shared_ptr<const ListPreamble> preamble_;
  std::size_t rows_ = 0;
  std::string event_id_;
  std::optional<CommentWeight> weight_;
  std::optional<CommentWeight> next_weight_;
  bool has_stray_weight_ = false;
  bool after_header_ = false;
  std::vector<Warning> warnings_;
};

}  // namespace

std::unique_ptr<Cutter> make_list_cutter(LineBuffer& buffer, const ReadOptions& options) {
  return std::make_unique<ListCutter>(buffer, options);
}

}  // namespace flavjet
