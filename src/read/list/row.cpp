#include "read/list/row.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "event/particle_names.hpp"
#include "read/fields.hpp"
#include "read/plain_number.hpp"

namespace flavjet {
namespace {

bool is_integer(double value, double largest) {
  return std::abs(value) <= largest && value == static_cast<double>(static_cast<std::int64_t>(value));
}

bool fits(Column column, double value) {
  if (column == Column::pdg || column == Column::status) return is_integer(value, INT_MAX);
  if (column == Column::event) return is_integer(value, 0x1p53);
  return std::isfinite(value) && (column != Column::pt || value >= 0);
}

/// Makes a decimal comma a point. A number that could have either that or a thousands mark is refused.
class DecimalMarks {
 public:
  explicit DecimalMarks(char separator) : separator_(separator) {}

  std::string with_point(const std::string& field, std::string_view what) {
    const std::size_t comma = field.find(',');
    const bool has_point = contains(field, ".");
    if (comma == absent) {
      seen_point_ = seen_point_ || has_point;
    } else {
      seen_comma_ = true;
    }
    const std::size_t first_digit = field.find_first_not_of("+-");
    const bool like_thousands = comma != absent && comma + 4 == field.size() && field[first_digit] != '0';
    if ((seen_comma_ && (seen_point_ || has_point)) || (separator_ == ',' && like_thousands)) {
      throw InputError(fmt::format("{} is ambiguous: {}. Use one decimal mark throughout, and none for thousands", what,
                                   quote(field)));
    }
    return replace_all(field, ",", ".");
  }

 private:
  char separator_;
  bool seen_point_ = false;
  bool seen_comma_ = false;
};

/// Two units of the last decimal place, for a number with at least two such places.
double rounding_of(std::string_view number) {
  const std::size_t point = number.find('.');
  if (point == absent || number.find_first_of("eEdD") != absent || number.size() < point + 3) return 0;
  return 2 * std::pow(10.0, -static_cast<double>(number.size() - point - 1));
}

std::vector<std::string> fields_of(std::string_view line, const ListLayout& layout) {
  const std::string text = plain_text(line);
  std::vector<std::string> fields = split_fields(text, layout.separator);
  const auto& order = layout.columns.order();
  const bool typed_with_spaces = layout.separator == '\t' && fields.size() < order.size() && contains(trim(text), " ");
  if (typed_with_spaces) fields = split_fields(text, ' ');

  const auto is_number = [](const std::string& field) { return to_real(field).has_value(); };
  if (layout.separator == ' ' && !std::ranges::all_of(fields, is_number)) {
    std::vector<std::string> apart = split_fields(separate_touching(text), ' ');
    // Only a full row proves that "1.5-2.5" was two numbers.
    if (fields.size() < order.size() && apart.size() + (layout.columns_are_named ? 0 : 1) >= order.size() &&
        apart.size() <= order.size() && std::ranges::all_of(apart, is_number)) {
      fields = std::move(apart);
    }
  }

  // The PDG code may be left off the end, and so may what is passed over.
  std::size_t needed = order.size();
  while (needed > 0 && (order[needed - 1] == Column::passed_over || order[needed - 1] == Column::pdg)) --needed;
  if (fields.size() < needed || fields.size() > order.size()) {
    const bool many = fields.size() > order.size();
    throw InputError(fmt::format(
        "too {} fields: {} for the columns {}{}", many ? "many" : "few", fields.size(), layout.columns.describe(),
        many || !layout.columns_are_named ? "; --columns names others, with - for one to pass over" : ""));
  }
  return fields;
}

}  // namespace

bool read_plain_row(std::string_view& lines, const ListLayout& layout, ListRow& row) {
  const char* at = lines.data();
  const char* const end = at + lines.size();
  const Columns& columns = layout.columns;
  const char separator = layout.separator;
  const Column* column = columns.order().data();
  const Column* const last = &columns.order().back();
  for (;; ++column) {
    while (*at == ' ') ++at;
    at = read_plain_number(at, end, row.values[*column]);
    if (at == nullptr) return false;
    if (column == last || *at != separator) break;
    ++at;
  }
  const bool lacks_only_pdg = column + 1 == last && *last == Column::pdg && (*at == '\n' || *at == '\r');
  while (is_blank(*at)) ++at;
  if (*at != '\n' || (column != last && !lacks_only_pdg)) return false;
  for (const Column restricted : {Column::pdg, Column::status, Column::event, Column::pt}) {
    if (columns.has(restricted) && !fits(restricted, row.values[restricted])) return false;
  }
  row.has_pdg = column == last && columns.has(Column::pdg);
  row.pdg_is_name = false;
  lines.remove_prefix(static_cast<std::size_t>(at + 1 - lines.data()));
  return true;
}

ListRow read_any_row(std::string_view line, const ListLayout& layout) {
  const std::vector<std::string> fields = fields_of(line, layout);
  ListRow row;
  DecimalMarks marks(layout.separator);
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const Column column = layout.columns.order()[i];
    const std::string& field = fields[i];
    const std::string& what = name_of(column, column_names);
    if (column == Column::passed_over || (column == Column::pdg && field.empty())) continue;
    if (column == Column::pdg) {
      row.has_pdg = true;
      if (const auto pdg = pdg_of_name(field)) {
        row.values[column] = *pdg;
        row.pdg_is_name = true;
        continue;
      }
    }
    const std::string number = marks.with_point(field, what);
    const auto value = to_real(number);
    if (column == Column::pdg && !(value && fits(column, *value))) {
      throw InputError(fmt::format(
          "{} is not a PDG code or a name such as b, bbar or g{}", quote(field),
          layout.columns_are_named ? "" : "; if the columns are not px,py,pz,E,pdg, name them with --columns"));
    }
    if (!value) throw InputError(not_a_number(what, field));
    if (!fits(column, *value)) {
      throw InputError(
          fmt::format("{} is {}: {}", what, column == Column::pt ? "negative" : "not an integer", quote(field)));
    }
    row.values[column] = *value;
    if (column == Column::E) row.rounding = rounding_of(number);
  }
  return row;
}

}  // namespace flavjet
