#include "write/jet_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "base/number.hpp"
#include "base/text.hpp"
#include "write/json.hpp"

namespace flavjet {
namespace {

constexpr std::array<std::string_view, 8> kinematic_names{"pt", "rap", "phi", "mass", "px", "py", "pz", "E"};

std::array<double, kinematic_names.size()> kinematics(const FourMomentum& p) {
  return {p.pt(), p.rapidity(), p.phi(), p.mass(), p.px, p.py, p.pz, p.E};
}

bool is_json(OutputFormat format) { return format == OutputFormat::json || format == OutputFormat::jsonl; }

}  // namespace

struct JetRows::Row {
  const ClusteredEvent& clustered;
  const std::string& algorithm;
  std::size_t jet;
  const FourMomentum& p;
  const Flavour& flavour;
  std::vector<int> ids;
};

JetRows::JetRows(const RowStyle& style, const std::vector<Algorithm>& algorithms) : style_(style) {
  name_width_ = std::string_view("algorithm").size();
  for (const Algorithm& algorithm : algorithms) {
    names_.push_back(is_json(style.format) ? json_string(algorithm.name)
                                           : delimited_cell(algorithm.name, style.format));
    name_width_ = std::max(name_width_, names_.back().size());
  }
}

std::string JetRows::opening() const {
  if (style_.format == OutputFormat::json) return "{\"events\":[";
  if (style_.format == OutputFormat::jsonl || !style_.header) return {};
  if (style_.format == OutputFormat::table) {
    return table_line({"event", "weight", "algorithm", "jet", "pt", "rap", "phi", "mass", "E", "n", "flavour",
                       style_.constituents ? "constituents" : ""});
  }
  const std::string header =
      fmt::format("event,event_number,weight,algorithm,jet,{},n,flavour,{}{}\n", fmt::join(kinematic_names, ","),
                  fmt::join(quark_letters, ","), style_.constituents ? ",constituents" : "");
  return replace_all(header, ",", std::string(1, separator_of(style_.format)));
}

std::string_view JetRows::before_event(bool first) const {
  return style_.format != OutputFormat::json ? "" : first ? "\n" : ",\n";
}

std::string JetRows::closing(bool complete) const {
  return style_.format == OutputFormat::json ? fmt::format("\n],\"complete\":{}}}\n", complete) : "";
}

std::string JetRows::of(const ClusteredEvent& clustered) const {
  std::string out;
  const bool json = is_json(style_.format);
  if (json) {
    out = fmt::format(R"({{"event":{},"event_number":{},"weight":)", clustered.index, clustered.number());
    append_real(out, clustered.event.weight, digits());
    out += ",\"jets\":[";
  }
  for (std::size_t algorithm = 0; algorithm < names_.size(); ++algorithm) {
    const Jets<FourMomentum>& jets = clustered.jets[algorithm];
    auto constituents = jets.constituents();
    for (std::size_t jet = 0; jet < jets.size(); ++jet) {
      Row row{clustered, names_[algorithm], jet, jets.momentum(jet), jets.flavour(jet), std::move(constituents[jet])};
      for (int& id : row.ids) id = clustered.particles_of(algorithm)[id].id;
      if (json) {
        append_json(out, row);
      } else if (is_delimited(style_.format)) {
        append_csv(out, row);
      } else {
        append_table(out, row);
      }
    }
  }
  if (json) out += style_.format == OutputFormat::jsonl ? "]}\n" : "]}";
  return out;
}

void JetRows::append_csv(std::string& out, const Row& row) const {
  const auto to = std::back_inserter(out);
  const char gap = separator_of(style_.format);
  fmt::format_to(to, "{}{}{}{}", row.clustered.index, gap, row.clustered.number(), gap);
  append_real(out, row.clustered.event.weight, digits());
  fmt::format_to(to, "{}{}{}{}", gap, row.algorithm, gap, row.jet);
  for (const double value : kinematics(row.p)) append_real(out += gap, value, digits());
  fmt::format_to(to, "{}{}{}{}", gap, row.ids.size(), gap, label(row.flavour));
  for (const int net : row.flavour.net) fmt::format_to(to, "{}{}", gap, net);
  if (style_.constituents) fmt::format_to(to, "{}{}", gap, fmt::join(row.ids, " "));
  out += '\n';
}

void JetRows::append_json(std::string& out, const Row& row) const {
  const auto to = std::back_inserter(out);
  fmt::format_to(to, R"({}{{"algorithm":{},"jet":{})", out.back() == '[' ? "" : ",", row.algorithm, row.jet);
  const auto values = kinematics(row.p);
  for (std::size_t i = 0; i < values.size(); ++i) {
    fmt::format_to(to, ",\"{}\":", kinematic_names[i]);
    append_real(out, values[i], digits());
  }
  fmt::format_to(to, R"(,"n":{},"flavour":"{}")", row.ids.size(), label(row.flavour));
  for (std::size_t q = 0; q < quark_count; ++q) fmt::format_to(to, ",\"{}\":{}", quark_letters[q], row.flavour[q]);
  if (style_.constituents) fmt::format_to(to, ",\"constituents\":[{}]", fmt::join(row.ids, ","));
  out += '}';
}

void JetRows::append_table(std::string& out, const Row& row) const {
  const auto number = [this](double value) {
    if (style_.digits) return fmt::format("{:.{}g}", value + 0.0, *style_.digits);
    constexpr double too_wide = 1e5 - 1;
    if (std::abs(value) > too_wide) return fmt::format("{:.3e}", value);
    return fmt::format("{:.3f}", std::abs(value) < 5e-4 ? 0 : value);
  };
  out += table_line({std::to_string(row.clustered.index),
                     fmt::format("{:.{}g}", row.clustered.event.weight, style_.digits.value_or(4)), row.algorithm,
                     std::to_string(row.jet), number(row.p.pt()), number(row.p.rapidity()), number(row.p.phi()),
                     number(row.p.mass()), number(row.p.E), std::to_string(row.ids.size()), label(row.flavour),
                     style_.constituents ? fmt::format("{}", fmt::join(row.ids, " ")) : ""});
}

/// The rows stream out, so the widths are fixed beforehand.
std::string JetRows::table_line(const TableRow& cells) const {
  const int width = style_.digits ? *style_.digits + 7 : 10;
  std::string line =
      fmt::format("{:>6} {:>{}}  {:<{}} {:>3}", cells[0], cells[1], width, cells[2], name_width_, cells[3]);
  for (std::size_t i = 4; i < 9; ++i) line += fmt::format(" {:>{}}", cells[i], width);
  line += fmt::format(" {:>4}  {:<12} {}", cells[9], cells[10], cells[11]);
  return line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
}

}  // namespace flavjet
