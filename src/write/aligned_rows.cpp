#include <fmt/core.h>

#include <algorithm>

#include "write/jet_rows.hpp"

namespace flavjet {
namespace {

using Type = Field::Type;

/// The rows stream out, so the widths are fixed beforehand.
class AlignedRows : public JetRows {
 public:
  explicit AlignedRows(RowStyle style) : JetRows(std::move(style)) {
    for (const Field* field : style_.fields) {
      std::size_t width = field->width;
      if (field->type == Type::real || field->type == Type::weight) width = style_.precision.value_or(3) + 7;
      if (field->name == "algorithm") width = std::ranges::max(style_.names, {}, &std::string::size).size();
      widths_.push_back(std::max(width, field->name.size()));
    }
  }

  std::string opening() const override {
    return style_.header ? line([](const Field& field) { return field.name; }) : "";
  }

  std::string of(const ClusteredEvent& clustered) const override {
    std::string out;
    for_each_row(clustered, [&](const Row& row) { out += line([&](const Field& field) { return cell(field, row); }); });
    return out;
  }

 private:
  template <class Cell>
  std::string line(Cell cell_of) const {
    std::string text;
    for (std::size_t i = 0; i < widths_.size(); ++i) {
      const Field& field = *style_.fields[i];
      if (i > 0) text += field.type == Type::text ? "  " : " ";
      const bool left = field.type == Type::text || field.type == Type::ids;
      text += fmt::format(fmt::runtime(left ? "{:<{}}" : "{:>{}}"), cell_of(field), widths_[i]);
    }
    return text.substr(0, text.find_last_not_of(' ') + 1) + '\n';
  }

  std::string cell(const Field& field, const Row& row) const {
    const FieldValue value = field.value(row);
    if (field.type == Type::real) return decimal(std::get<double>(value));
    if (field.type == Type::weight)
      return fmt::format("{:.{}g}", std::get<double>(value), style_.precision.value_or(4));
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

  std::vector<std::size_t> widths_;
};

}  // namespace

std::unique_ptr<JetRows> aligned_rows(RowStyle style) { return std::make_unique<AlignedRows>(std::move(style)); }

}  // namespace flavjet
