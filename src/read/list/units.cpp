#include "read/list/units.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>

#include "base/number.hpp"
#include "base/text.hpp"
#include "read/list/layout.hpp"

namespace flavjet {

namespace {

std::string bare(std::string_view word) {
  std::string plain = lower_case(word);
  std::erase_if(plain, [](char c) { return contains("[]() \"'", {&c, 1}); });
  return plain;
}

bool is_degrees(std::string_view word) {
  return word == "deg" || word == "degree" || word == "degrees" || word == "\u00b0";
}

template <std::size_t count>
bool is_among(std::string_view word, const std::array<std::string_view, count>& words) {
  return std::ranges::find(words, word) != words.end();
}

/// The unit of a column that holds no energy, or a mark for none.
bool is_other_unit(std::string_view word) {
  static constexpr auto units = std::to_array<std::string_view>(
      {"",     "-",      "--",      "1",  "none", "na", "n/a", "unitless", "dimensionless",
       "rad",  "radian", "radians", "fm", "mm",   "cm", "m",   "um",       "fm/c",
       "mm/c", "ns",     "ps",      "s",  "e",    "pb", "fb",  "nb",       "mb",
       "id",   "int",    "code",    "pdg"});
  return is_degrees(word) || is_among(word, units);
}

/// One clause of a comment. It states a unit if all that comes before speaks of the columns, and no number follows.
void read_clause(std::string_view clause, StatedUnits& units) {
  static constexpr auto fillers = std::to_array<std::string_view>(
      {"all",        "and",      "are",       "is",      "in",     "the",        "of",         "given",
       "expressed",  "measured", "stored",    "unit",    "units",  "values",     "quantities", "numbers",
       "everything", "particle", "particles", "columns", "format", "components", "note",       "mm",
       "fm",         "cm",       "length",    "lengths", "with"});
  static constexpr auto momenta =
      std::to_array<std::string_view>({"p", "momentum", "momenta", "four-momenta", "four-momentum", "4-momenta",
                                       "4-momentum", "four-vectors", "4-vectors", "kinematics"});
  bool of_momenta = false;
  bool of_energies = false;
  bool of_masses = false;
  const std::vector<std::string_view> words = split_at_blanks(clause);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string_view word = words[i];
    const auto column = column_named(word);
    if (const auto gev = gev_in(word)) {
      if (i + 1 < words.size() && is_digit(words[i + 1][0])) return;
      if (of_energies) units.of_energies = *gev;
      if (of_masses) units.of_masses = *gev;
      if (of_momenta || (!of_energies && !of_masses)) units.of_all = *gev;
      of_momenta = of_energies = of_masses = false;
    } else if (column == Column::E || word == "energies") {
      of_energies = true;
    } else if (column == Column::m || word == "masses") {
      of_masses = true;
    } else if ((column && is_in_gev(*column)) || is_among(word, momenta)) {
      of_momenta = true;
    } else if (!column && !is_among(word, fillers)) {
      return;
    }
  }
}

double first_stated(std::initializer_list<double> units) {
  const auto* found = std::ranges::find_if(units, [](double unit) { return unit != 0; });
  return found == units.end() ? 0 : *found;
}

/// Whether E and |p| are numbers of one size, as they are in one unit.
bool share_a_unit(const Columns& columns, RowValues row) {
  const double energy = row[Column::E];
  row[Column::m] = 0;
  const double momentum = columns.momentum(row).modulus();
  constexpr double halfway_to_a_thousand = 30;
  return momentum == 0 || (energy < halfway_to_a_thousand * momentum && momentum < halfway_to_a_thousand * energy);
}

}  // namespace

std::optional<double> gev_in(std::string_view word) {
  static constexpr auto units = std::to_array<std::pair<std::string_view, double>>(
      {{"gev", 1}, {"mev", 1e-3}, {"kev", 1e-6}, {"tev", 1e3}, {"ev", 1e-9}});
  static constexpr auto endings =
      std::to_array<std::string_view>({"", ".", "/c", "/c.", "/c2", "/c^2", "/c**2", "/c\u00b2"});
  const std::string plain = bare(word);
  for (const auto& [name, gev] : units) {
    if (plain.starts_with(name) && is_among(std::string_view(plain).substr(name.size()), endings)) return gev;
  }
  return std::nullopt;
}

void StatedUnits::note(Column column, std::string_view unit) {
  if (column == Column::phi && is_degrees(bare(unit))) of_column[column] = pi / 180;
  const auto gev = gev_in(unit);
  if (gev && column != Column::passed_over) (is_in_gev(column) ? of_column[column] : of_all) = *gev;
}

void StatedUnits::override_with(const StatedUnits& other) {
  for (std::size_t i = 0; i < of_column.values.size(); ++i) {
    of_column.values[i] = first_stated({other.of_column.values[i], of_column.values[i]});
  }
  if (other.of_all != 0) of_energies = of_masses = 0;
  of_all = first_stated({other.of_all, of_all});
  of_energies = first_stated({other.of_energies, of_energies});
  of_masses = first_stated({other.of_masses, of_masses});
}

StatedUnits units_in_comment(std::string_view comment) {
  std::string text = lower_case(comment);
  if (!contains(text, "ev")) return {};
  // A bracket or a full stop begins a new thought, as in "made by my generator (units: MeV)".
  text = replace_all(replace_all(text, ". ", ";"), "(unit", ";unit");
  std::ranges::replace_if(
      text,
      [](char c) {
        return contains("#:=[]()\"'", {&c, 1});
      },
      ' ');
  std::ranges::replace(text, ',', ';');
  StatedUnits units;
  for (std::string_view clause : split(text, ';')) {
    if (const std::size_t from = std::min(clause.find(" units "), clause.find(" momenta "));
        from != absent && !contains(clause, "mass") && !contains(clause, "energ") && !contains(clause, "ev ")) {
      clause.remove_prefix(from);
    }
    read_clause(clause, units);
  }
  return units;
}

std::optional<std::vector<std::string>> read_unit_row(std::string_view line) {
  if (line.find_first_not_of("0123456789+.,;| \t\r\n") == absent ||
      (line.find_first_of("3456789") != absent && !contains(lower_case(line), "ev")))
    return std::nullopt;
  std::string text = plain_text(without_comment_mark(line));
  const std::size_t colon = text.find(':');
  const bool labelled = colon != absent && bare(text.substr(0, colon)).starts_with("unit");
  if (labelled) text = trim(text.substr(colon + 1));
  std::vector<std::string> cells = split_fields(text, separator_of(text));
  const auto energies = std::ranges::count_if(cells, [](const std::string& cell) { return gev_in(cell).has_value(); });
  const auto others = std::ranges::count_if(cells, [](const std::string& cell) { return is_other_unit(bare(cell)); });
  const auto is_data_or_name = [](const std::string& cell) {
    return (to_real(cell) && cell != "1") || (column_named(cell).value_or(Column::pdg) < Column::m && cell != "e");
  };
  const auto is_word = [](const std::string& cell) { return !cell.empty() && cell != "1"; };
  // Columns that are passed over may have any unit, but a few words with a unit among them are a sentence.
  const bool is_plain = energies + others == std::ssize(cells) &&
                        (energies > 0 || (cells.size() > 2 && std::ranges::any_of(cells, is_word)));
  const bool is_mostly_units =
      energies > (separator_of(text) == ' ' ? 2 : 1) && std::ranges::none_of(cells, is_data_or_name);
  if (!is_plain && !is_mostly_units) return std::nullopt;
  return cells;
}

std::optional<StatedUnits> units_under(const Columns& columns, const std::vector<std::string>& cells) {
  const std::vector<Column>& order = columns.order();
  std::vector<Column> in_gev = order;
  std::erase_if(in_gev, [](Column column) { return !is_in_gev(column); });
  std::vector<std::string> energies = cells;
  std::erase_if(energies, [](const std::string& cell) { return !gev_in(cell); });
  StatedUnits units;
  if (std::ranges::any_of(cells, [](const std::string& cell) { return is_degrees(bare(cell)); }))
    units.note(Column::phi, "deg");

  if (energies.empty()) return units;
  for (std::size_t i = 0; i < cells.size() && cells.size() == order.size(); ++i) {
    if (is_in_gev(order[i]) && !gev_in(cells[i]) && !is_other_unit(bare(cells[i]))) return std::nullopt;
  }

  // Cells may be left off the end, and with blanks between them an empty one does not show.
  bool lined_up = cells.size() == order.size() || (cells.size() < order.size() && cells.size() > 2);
  for (std::size_t i = 0; i < cells.size() && lined_up; ++i) {
    lined_up =
        order[i] == Column::passed_over || gev_in(cells[i]).has_value() == is_in_gev(order[i]) || cells[i].empty();
  }
  if (lined_up) {
    for (std::size_t i = 0; i < cells.size(); ++i) units.note(order[i], cells[i]);
  } else if (energies.size() == in_gev.size()) {
    for (std::size_t i = 0; i < energies.size(); ++i) units.note(in_gev[i], energies[i]);
  } else if (std::ranges::all_of(energies,
                                 [&](const std::string& cell) { return gev_in(cell) == gev_in(energies[0]); })) {
    units.of_all = gev_in(energies[0]).value_or(1);
  } else {
    return std::nullopt;
  }
  return units;
}

ListUnits resolve_units(const Columns& columns, const StatedUnits& stated, const std::optional<RowValues>& first_row) {
  using enum Column;
  const RowValues& own = stated.of_column;
  const double of_energy = first_stated({own[E], stated.of_energies, stated.of_all});
  const double of_momentum = first_stated({own[px], own[py], own[pt], own[pz], stated.of_all});
  const bool shared = !columns.has(E) || !first_row || share_a_unit(columns, *first_row);
  const double momentum = first_stated({of_momentum, shared ? of_energy : 0, 1});
  const double energy = first_stated({of_energy, shared ? momentum : 0, 1});
  const double of_mass = first_stated({own[m], stated.of_masses, stated.of_all});
  const double mass = first_stated({of_mass, momentum});

  ListUnits units{momentum};
  for (const Column column : columns.order()) {
    const double unit = column == E ? energy : column == m ? mass : first_stated({own[column], momentum});
    if (is_in_gev(column) && unit != momentum) units.factors.emplace_back(column, unit / momentum);
    if (column == phi && own[phi] != 0) units.factors.emplace_back(column, own[phi]);
  }
  if (columns.has(m) && of_momentum == 0 && of_energy == 0 && mass != 1) {
    units.doubt = "only the mass has a unit, so the momenta are taken as GeV; --units sets one for all columns";
  } else if (columns.has(m) && !columns.has(E) && of_mass == 0 && mass != 1) {
    units.doubt = "the mass has no unit, and is taken to have that of the momentum";
  }
  return units;
}

}  // namespace flavjet
