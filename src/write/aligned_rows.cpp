#include <fmt/format.h>

#include <algorithm>

#include "base/names.hpp"
#include "base/text.hpp"
#include "write/jet_rows.hpp"

namespace flavjet {
namespace {

using Type = Field::Type;

/// The rows stream out, so the widths are fixed beforehand.
class AlignedRows : public JetRows {
 public:
  explicit AlignedRows(RowStyle style) : JetRows(std::move(style)) {
    std::size_t longest_name = 0;
    for (std::string& name : style_.names)
      longest_name = std::max(longest_name, character_count(name = printable(name)));
    for (const Field* field : style_.fields) {
      add_column(field->name, field->type, field->name == "algorithm" ? longest_name : field->width);
    }
    for (const std::string& name : style_.variations) add_column(variation_column(name), Type::weight, 0);
  }

  std::string opening() const override { return style_.header ? line(header_) : ""; }

  std::string of(const ClusteredEvent& clustered) const override {
    std::string out;
    for_each_row(clustered, [&](const Row& row) {
      TableRow cells;
      for (const Field* field : style_.fields) cells.push_back(cell(field->type, field->value(row)));
      for (const double weight : clustered.event.variations) cells.push_back(cell(Type::weight, weight));
      out += line(cells);
    });
    return out;
  }

  /// The digits take the place of the mark's padding too.
  std::string with_group(std::string_view text, std::int64_t group) const override {
    const std::string digits = std::to_string(group);
    const std::size_t width = columns_[std::ranges::find(header_, "group") - header_.begin()].width;
    return replace_all(text, std::string(std::min(digits.size(), width) - 1, ' ') + group_mark, digits);
  }

 private:
  struct Column {
    Type type;
    std::size_t width;
  };

  void add_column(const std::string& name, Type type, std::size_t width) {
    if (type == Type::real || type == Type::weight) width = style_.precision.value_or(3) + 7;
    header_.push_back(printable(name));
    columns_.push_back({type, std::max(width, character_count(header_.back()))});
  }

  std::string line(const TableRow& cells) const {
    std::string text;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const auto [type, width] = columns_[i];
      if (i > 0) text += type == Type::text ? "  " : " ";
      const bool left = type == Type::text || type == Type::ids;
      text += fmt::format(fmt::runtime(left ? "{:<{}}" : "{:>{}}"), cells[i], width);
    }
    return text.substr(0, text.find_last_not_of(' ') + 1) + '\n';
  }

  std::string cell(Type type, const FieldValue& value) const {
    if (std::holds_alternative<NoValue>(value)) return {};
    if (type == Type::real) return decimal(std::get<double>(value));
    if (type == Type::weight) return fmt::format("{:.{}g}", std::get<double>(value), style_.precision.value_or(4));
    std::string text;
    append(text, value, ' ');
    return text;
  }

  std::string decimal(double value) const {
    if (style_.precision) return fmt::format("{:.{}g}", value + 0.0, *style_.precision);
    constexpr double too_wide = 1e5 - 1;
    if (std::abs(value) > too_wide) return fmt::format("{:.3e}", value);
    return fmt::format("{:.3f}", std::abs(value) < 5e-4 ? 0 : value);
  }

  TableRow header_;
  std::vector<Column> columns_;
};

}  // namespace

std::unique_ptr<JetRows> aligned_rows(RowStyle style) { return std::make_unique<AlignedRows>(std::move(style)); }

}  // namespace flavjet
