#include "read/list/header.hpp"

#include <algorithm>

#include "base/number.hpp"
#include "base/text.hpp"
#include "read/list/layout.hpp"

namespace flavjet {

namespace {

constexpr char unit_mark = '\x01';

/// Joins "[GeV]" or "(MeV/c)" to the name before it, so that the two stay one field.
std::string with_units_joined(std::string_view header) {
  std::string names;
  bool in_brackets = false;
  for (const char c : header) {
    if (c == '[' || c == '(') {
      while (names.ends_with(' ')) names.pop_back();
      names += unit_mark;
      in_brackets = true;
    } else if (c == ']' || c == ')') {
      in_brackets = false;
    } else if (!in_brackets || !contains(" \t,;|", {&c, 1})) {
      names += c;
    }
  }
  return names;
}

struct NamedColumn {
  std::string name;
  std::optional<Column> column;
  std::string unit;
};

/// "px[GeV]", "px_GeV", "px/MeV" or "phi_deg".
NamedColumn split_unit(const std::string& field) {
  const std::size_t mark = std::min(field.find(unit_mark), field.size());
  NamedColumn named{field.substr(0, mark), column_named(field.substr(0, mark)),
                    field.substr(std::min(mark + 1, field.size()))};
  const std::string lower = lower_case(named.name);
  for (const std::string_view unit : {"gev", "mev", "kev", "tev", "deg", "rad"}) {
    const std::size_t at = lower.rfind(unit);
    if (named.column || at == absent) continue;
    const std::string rest = lower.substr(at);
    if (!gev_in(rest) && rest != unit) continue;
    named.column = column_named(replace_all(lower.substr(0, at), "/", ""));
    if (named.column) named.unit = rest;
  }
  return named;
}

/// Takes off what OSCAR, JETSCAPE and people put before the names.
bool remove_label(std::string& text) {
  const std::string lower = lower_case(text);
  const std::vector<std::string_view> words = split_at_blanks(lower);
  std::string_view last;
  if (words.size() > 2 && words[0].starts_with("!") && words[1] == "particle_lists") last = words[1];
  if (words.size() > 3 && words[0] == "jetscape_final_state" && words[2] == "|") last = words[2];
  if (!words.empty() && (words[0] == "columns:" || words[0] == "format:" || words[0] == "fields:")) last = words[0];
  if (last.empty()) return false;
  text = trim(text.substr(static_cast<std::size_t>(last.data() - lower.data()) + last.size()));
  return true;
}

/// Where two names could mean one column, the other names tell which does.
void settle_rivals(std::vector<NamedColumn>& named) {
  const auto has = [&](std::initializer_list<std::string_view> names) {
    return std::ranges::any_of(named,
                               [&](const NamedColumn& n) { return std::ranges::count(names, lower_case(n.name)) > 0; });
  };
  const bool y_is_position = has({"x"}) && has({"z"});
  const auto count = [&](Column column) { return std::ranges::count(named, column, &NamedColumn::column); };
  for (NamedColumn& one : named) {
    const std::string name = lower_case(one.name);
    const bool is_position = y_is_position && (name == "x" || name == "y" || name == "z");
    const bool has_better = (name == "entry" && count(Column::event) > 1) || (name == "p0" && count(Column::E) > 1);
    if (is_position || has_better || name == "subentry") one.column = Column::passed_over;
  }
}

}  // namespace

std::optional<ListHeader> read_header(std::string_view line) {
  constexpr std::size_t longest_header = 1U << 16U;
  // Every column of a momentum has one of these letters, or is Greek.
  if (line.size() > longest_header || line.find_first_of("pPeEyYmM\xce\xcf") == absent) return std::nullopt;
  const std::string whole = without_comment_mark(line);
  std::string text = plain_text(whole);
  ListHeader header;
  header.is_labelled = remove_label(text);
  header.units = units_in_comment(comment_of(whole));
  text = with_units_joined(text);
  header.separator = separator_of(text);

  std::vector<NamedColumn> named;
  for (const std::string& field : split_fields(text, header.separator)) {
    if (to_real(field)) return std::nullopt;
    NamedColumn one = split_unit(field);
    if (const auto gev = gev_in(one.unit); gev && one.name.empty()) {
      header.units.of_all = *gev;
    } else if (const auto all = gev_in(field); all && !named.empty() && named.back().name == "in") {
      named.pop_back();
      header.units.of_all = *all;
      header.may_be_prose = true;
    } else if (gev_in(field) && !named.empty() && header.separator == ' ') {
      named.back().unit = field;
    } else {
      named.push_back(std::move(one));
    }
  }
  settle_rivals(named);

  std::vector<Column> order;
  for (const NamedColumn& one : named) {
    if (!one.column && !one.name.empty()) header.unknown_names.push_back(one.name);
    order.push_back(one.column.value_or(Column::passed_over));
    header.units.note(order.back(), one.unit);
  }
  if (std::ranges::count_if(order, [](Column column) { return column <= Column::m; }) < 2) return std::nullopt;
  header.columns = Columns(std::move(order));
  header.may_be_prose = header.may_be_prose || !header.unknown_names.empty();
  return header;
}

}  // namespace flavjet
