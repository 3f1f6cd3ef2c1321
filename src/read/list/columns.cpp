#include "read/list/columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"

namespace flavjet {

std::optional<Column> column_named(std::string_view name) {
  using enum Column;
  // "id" is not here: as often as not it numbers the rows.
  constexpr auto synonyms = std::to_array<std::pair<std::string_view, Column>>({{"energy", E},
                                                                                {"rap", y},
                                                                                {"rapidity", y},
                                                                                {"mass", m},
                                                                                {"pdgid", pdg},
                                                                                {"pdgcode", pdg},
                                                                                {"pid", pdg},
                                                                                {"eventid", event},
                                                                                {"eventnumber", event},
                                                                                {"evt", event},
                                                                                {"entry", event},
                                                                                {"p0", E},
                                                                                {"statuscode", status},
                                                                                {"pstatus", status},
                                                                                {"eventweight", weight}});
  std::string plain = lower_case(trim(name));
  if (plain != "-") std::erase_if(plain, [](char c) { return c == '_' || c == ' ' || c == '-' || c == '.'; });
  for (std::size_t i = 0; i < column_names.size(); ++i) {
    if (plain == lower_case(column_names[i])) return static_cast<Column>(i);
  }
  for (const auto& [synonym, column] : synonyms) {
    if (plain == synonym) return column;
  }
  return std::nullopt;
}

Columns::Columns(std::vector<Column> order) : order_(std::move(order)) {
  for (const Column column : order_) present_ |= 1U << static_cast<unsigned>(column);
}

Columns Columns::parse(std::string_view names) {
  std::vector<Column> order;
  for (const std::string_view name : split(names, ',')) {
    const auto column = column_named(name);
    if (!column) {
      throw UsageError(fmt::format("a name in --columns must be {}, not {}.{}", list_choices(column_names), quote(name),
                                   suggest(name, column_names)));
    }
    order.push_back(*column);
  }
  Columns columns(std::move(order));
  if (!columns.fault().empty()) throw UsageError("--columns " + columns.fault());
  return columns;
}

std::string Columns::describe() const {
  std::string text;
  for (const Column column : order_) text += (text.empty() ? "" : ",") + name_of(column, column_names);
  return text;
}

std::string Columns::fault() const {
  using enum Column;
  for (std::size_t i = 0; i < static_cast<std::size_t>(passed_over); ++i) {
    if (std::ranges::count(order_, static_cast<Column>(i)) > 1) return fmt::format("names {} twice", column_names[i]);
  }
  if (!(has(px) && has(py)) && !(has(pt) && has(phi))) return "must name px and py, or pt and phi";
  if (!has(pz) && !has(y) && !has(eta)) return "must name pz, y or eta";
  return {};
}

FourMomentum Columns::momentum(const RowValues& row) const {
  using enum Column;
  FourMomentum p{row[px], row[py], row[pz], row[E]};
  if (!has(px) || !has(py)) {
    p.px = row[pt] * std::cos(row[phi]);
    p.py = row[pt] * std::sin(row[phi]);
  }
  if (!has(pz) && has(y)) {
    const double mt2 = p.pt2() + row[m] * std::abs(row[m]);
    p.pz = has(E) ? p.E * std::tanh(row[y]) : std::sqrt(std::max(mt2, 0.0)) * std::sinh(row[y]);
  } else if (!has(pz)) {
    p.pz = p.pt() * std::sinh(row[eta]);
  }
  if (!has(Column::E)) p.E = energy_of(p, row[m]);
  return p;
}

}  // namespace flavjet
