#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "event/momentum.hpp"

namespace flavjet {

enum class Column { px, py, pz, E, pt, y, eta, phi, m, pdg, event, weight, status, passed_over };

/// In the order of the enumerators.
inline const std::vector<std::string> column_names{"px",  "py", "pz",  "E",     "pt",     "y",      "eta",
                                                   "phi", "m",  "pdg", "event", "weight", "status", "-"};

/// By its name or a common synonym, in any letter case.
std::optional<Column> column_named(std::string_view name);

/// Whether the column holds a momentum, an energy or a mass.
constexpr bool is_in_gev(Column column) { return column <= Column::pt || column == Column::m; }

/// The numbers of one row, by column.
struct RowValues {
  double& operator[](Column column) { return values[static_cast<std::size_t>(column)]; }
  double operator[](Column column) const { return values[static_cast<std::size_t>(column)]; }
  friend bool operator==(const RowValues&, const RowValues&) = default;

  std::array<double, static_cast<std::size_t>(Column::passed_over) + 1> values{};
};

/// What the fields of a particle list's rows mean.
class Columns {
 public:
  Columns() : Columns({Column::px, Column::py, Column::pz, Column::E, Column::pdg}) {}
  explicit Columns(std::vector<Column> order);

  /// Throws UsageError.
  static Columns parse(std::string_view names);

  const std::vector<Column>& order() const { return order_; }
  bool has(Column column) const { return (present_ >> static_cast<unsigned>(column) & 1U) != 0; }
  std::string describe() const;

  /// Why these columns do not give a momentum; empty if they do.
  std::string fault() const;

  FourMomentum momentum(const RowValues& row) const;

 private:
  std::vector<Column> order_;
  unsigned present_ = 0;
};

}  // namespace flavjet
