#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "read/list/columns.hpp"

namespace flavjet {

/// The GeV in "MeV", "[GeV/c]", "(keV/c^2)" and their like.
std::optional<double> gev_in(std::string_view word);

/// What a header, a row of units or a comment says, in GeV or radians; 0 where it says nothing.
struct StatedUnits {
  /// Notes the unit that follows a column or stands under it. One that cannot be that column's holds for all.
  void note(Column column, std::string_view unit);
  void override_with(const StatedUnits& other);
  friend bool operator==(const StatedUnits&, const StatedUnits&) = default;

  RowValues of_column;
  double of_all = 0;
  double of_energies = 0;
  double of_masses = 0;
};

/// Reads "Units: MeV" or "momenta in GeV, masses in MeV", but not "pt > 500 MeV".
StatedUnits units_in_comment(std::string_view comment);

/// The cells of a line, which may be a comment, that holds nothing but a unit or a mark for each column.
std::optional<std::vector<std::string>> read_unit_row(std::string_view line);

/// Nothing if it is unclear which cell belongs to which column.
std::optional<StatedUnits> units_under(const Columns& columns, const std::vector<std::string>& cells);

struct ListUnits {
  double gev_per_unit = 1;                           ///< That of the momentum.
  std::vector<std::pair<Column, double>> factors{};  ///< For the columns in another unit, to bring them to that one.
  std::string doubt{};
};

/// Gives each column a unit. Where only E or only the momentum has one, the first row shows if it is meant for both.
ListUnits resolve_units(const Columns& columns, const StatedUnits& stated, const std::optional<RowValues>& first_row);

}  // namespace flavjet
