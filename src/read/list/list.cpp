#include "read/list/list.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "base/error.hpp"
#include "event/checks.hpp"
#include "read/list/row.hpp"
#include "read/weights.hpp"

namespace flavjet {
namespace {

class RowMomenta : public Momenta {
 public:
  explicit RowMomenta(const EventText& text) : text_{text.text, text.line, text.preamble, text.block} {}

  void reserve(std::size_t rows) { rows_.reserve(rows); }
  void add(const FourMomentum& p, double mass, const char* row) { rows_.push_back({{p, mass}, row}); }

  StatedMomentum of(std::size_t entry, bool with_mass) const override {
    StatedMomentum stated = rows_[entry].stated;
    if (with_mass && !layout().columns.has(Column::m)) stated.mass = resolved_mass(stated.p);
    return stated;
  }

  std::int64_t line_of(std::size_t entry) const override {
    return text_.line + count_lines({text_.text.data(), rows_[entry].start});
  }

  double rounding_of(std::size_t entry) const override {
    const std::string_view row = first_line({rows_[entry].start, text_.text.data() + text_.text.size()});
    return layout().units.gev_per_unit * read_any_row(row, layout()).rounding;
  }

  std::string advice(std::size_t /*entry*/) const override {
    return fmt::format("If the columns are not {}, name them, as in --columns E,px,py,pz,pdg",
                       layout().columns.describe());
  }

 private:
  struct Row {
    StatedMomentum stated;
    const char* start;
  };

  const ListLayout& layout() const { return text_.preamble_as<ListPreamble>().layout; }

  EventText text_;
  std::vector<Row> rows_;
};

class ListParser {
 public:
  ListParser(const EventText& text, const ReadOptions& options)
      : text_(text),
        options_(options),
        layout_(text.preamble_as<ListPreamble>().layout),
        momenta_(std::make_shared<RowMomenta>(text)),
        line_(text.line) {}

  Event parse() {
    constexpr std::size_t usual_row = 40;
    Record& record = event_.record;
    record.kind = Record::Kind::list;
    record.gev_per_unit = layout_.units.gev_per_unit;
    record.has_statuses = layout_.columns.has(Column::status);
    if (const auto& weight = text_.preamble_as<ListPreamble>().weight; weight && !layout_.columns.has(Column::weight))
      event_.weight = weight->value();
    record.momenta = momenta_;
    record.entries.reserve(std::min(text_.text.size() / usual_row, max_particles));
    momenta_->reserve(record.entries.capacity());
    try {
      ListRow row;  // Every line writes the same columns, and clearing the others each time is slow.
      for (std::string_view lines = text_.text; !lines.empty(); ++line_) read_line(lines, row);
    } catch (const InputError& error) {
      throw InputError(error.what(), line_);
    }
    check_whole_event();
    return std::move(event_);
  }

 private:
  void read_line(std::string_view& lines, ListRow& row) {
    const std::string_view from = lines;
    if (!read_plain_row(lines, layout_, row)) {
      lines.remove_prefix(first_line(from).size());
      if (kind_of_line(first_line(from)) != LineKind::row ||
          std::ranges::count(layout_.header_lines, first_line(from)) > 0)
        return;
      row = read_any_row(first_line(from), layout_);
    }
    for (const auto& [column, factor] : layout_.units.factors) row.values[column] *= factor;
    const FourMomentum p = layout_.columns.momentum(row.values);
    momenta_->add(p, row.values[Column::m], from.data());
    const int pdg = row.has_pdg ? static_cast<int>(row.values[Column::pdg]) : 0;
    auto& entries = event_.record.entries;
    const int id = static_cast<int>(entries.size()) + 1;
    entries.push_back({.pdg = pdg, .status = static_cast<int>(row.values[Column::status]), .id = id});
    if (id == 1 || !is_padding(pdg, p)) read_event_columns(row);
    if (is_padding(pdg, p)) return;

    ++rows_;
    if (!row.has_pdg && first_without_pdg_ == 0) first_without_pdg_ = line_;
    with_pdg_ += row.has_pdg ? 1 : 0;
    zeros_ += row.has_pdg && pdg == 0 ? 1 : 0;
    ones_ += pdg == 1 && !row.pdg_is_name ? 1 : 0;
    minus_ones_ += pdg == -1 && !row.pdg_is_name ? 1 : 0;
    const bool only_row_without_pdg = !row.has_pdg && with_pdg_ == rows_ - 1 && with_pdg_ > 0;
    if (lines.empty() && text_.newline_was_missing && only_row_without_pdg)
      throw InputError("too few fields: the PDG code is missing");
  }

  void read_event_columns(const ListRow& row) {
    if (layout_.columns.has(Column::event)) event_.number = static_cast<std::int64_t>(row.values[Column::event]);
    if (!layout_.columns.has(Column::weight)) return;
    if (rows_ > 0 && event_.weight != row.values[Column::weight]) {
      throw InputError(
          fmt::format("the weight changes inside an event, from {} to {}", event_.weight, row.values[Column::weight]));
    }
    event_.weight = row.values[Column::weight];
  }

  void check_whole_event() {
    if (with_pdg_ > 0 && with_pdg_ < rows_) {
      event_.warnings.push_back(
          {"some pdg", "this row has no PDG code, though others do; it is taken as flavourless", first_without_pdg_});
    }
    if (!layout_.columns_are_named && zeros_ + ones_ == rows_ && (zeros_ > 0 || rows_ > 2)) {
      event_.warnings.push_back({"tag",
                                 "the fifth column holds only 0 and 1, so it is probably a tag, but it is read as a "
                                 "PDG code, in which 1 is a d quark; --columns px,py,pz,E,- passes over it"});
    } else if (zeros_ + ones_ + minus_ones_ == rows_ && minus_ones_ + ones_ > 0 &&
               (zeros_ > 0 || (rows_ > 2 && !layout_.columns_are_named))) {
      event_.warnings.push_back(
          {"charges",
           "the PDG codes are all 0 or \u00b11, so they are probably charges or tags, but 1 is read as a d quark; "
           "a - in --columns passes over a column"});
    }

    const bool weighted = layout_.columns.has(Column::weight) || text_.preamble_as<ListPreamble>().weight;
    choose_weights(std::vector<std::string>(weighted ? 1 : 0, "weight"), {event_.weight}, options_, event_);
  }

  const EventText& text_;
  const ReadOptions& options_;
  const ListLayout& layout_;
  std::shared_ptr<RowMomenta> momenta_;
  std::int64_t line_;
  Event event_;
  int rows_ = 0;  ///< Without padding.
  int with_pdg_ = 0;
  int zeros_ = 0;
  int ones_ = 0;
  int minus_ones_ = 0;
  std::int64_t first_without_pdg_ = 0;
};

}  // namespace

Event parse_particle_list(const EventText& text, const ReadOptions& options) {
  return ListParser(text, options).parse();
}

}  // namespace flavjet
