#include "read/lhe/lhe.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "read/lhe/xml.hpp"
#include "read/scanned_record.hpp"
#include "read/weights.hpp"

namespace flavjet {
namespace {

bool find_row_before_tag(Fields& fields) { return fields.find_row() && *fields.position() != '<'; }

/// pdg status mother mother colour colour px py pz E m lifetime spin
void read_particle(Fields& fields, ScannedRecord& record, std::vector<int>& only_mothers) {
  Record::Entry entry{.id = static_cast<int>(record.places.size()) + 1};
  entry.pdg = fields.integer("the PDG code");
  entry.status = fields.integer("the status");
  const int mother = fields.integer("a mother");
  const int second_mother = fields.integer("a mother");
  only_mothers.push_back(second_mother == 0 || second_mother == mother ? mother : 0);
  for (const char* what : {"a colour", "a colour"}) fields.integer(what);
  const auto place = record.skip_momentum(fields);
  fields.real("the lifetime");
  // The closing tag may follow the spin directly.
  const std::string_view spin = fields.word();
  if (!to_real(spin.substr(0, spin.find('<')))) {
    fields.fail(spin.empty() ? "too few fields: the line ends before the spin" : not_a_number("the spin", spin));
  }
  record.add(entry, place);
  fields.next_line();
}

/// <wgt id=..>, <weight name=..>, or a <weights> block in the order of the header's names.
void read_named_weights(std::string_view text, const LhePreamble& preamble, ScannedRecord& record, Event& event) {
  // Beside <wgt>, the header's names are theirs, and a block holds other weights.
  const bool has_wgt = contains(text, "<wgt");
  for (std::size_t at = text.find('<'); at != absent; at = text.find('<', at + 1)) {
    const std::string_view element = text.substr(at, text.find('<', at + 1) - at);
    const bool named = is_tag(element, "wgt") || is_tag(element, "weight");
    if (!named && (has_wgt || !is_tag(element, "weights"))) continue;
    const std::vector<std::string_view> values = split_at_blanks(element.substr(element.rfind('>') + 1));
    if (!named && values.size() != preamble.weight_names.size()) {
      event.warnings.push_back(
          {"weight count",
           fmt::format("the header names {} weights, but <weights> has {} values; they are paired from the first on",
                       preamble.weight_names.size(), values.size())});
    }
    for (std::size_t i = 0; i < std::min(values.size(), named ? 1 : preamble.weight_names.size()); ++i) {
      const auto value = to_real(values[i]);
      if (!value) throw InputError(not_a_number("a weight", values[i]));
      record.weight_names.push_back(named ? weight_name_in_tag(element) : preamble.weight_names[i]);
      record.weights.push_back(*value);
    }
  }
}

/// Only decays are linked: they are what could count a momentum twice.
void link_decays(const std::vector<int>& only_mothers, Record& graph) {
  for (std::size_t i = 0; i < only_mothers.size(); ++i) {
    if (only_mothers[i] < 1 || only_mothers[i] > std::ssize(only_mothers)) continue;
    int& vertex = graph.entries[only_mothers[i] - 1].end_vertex;
    if (vertex == Record::no_vertex) vertex = graph.add_vertex();
    graph.entries[i].production_vertex = vertex;
  }
}

/// Leaves the lines with tags alone, since names may hold signs.
std::string with_rows_apart(std::string_view text) {
  std::string apart;
  for (; !text.empty(); text.remove_prefix(first_line(text).size())) {
    const std::string_view line = first_line(text);
    const std::size_t tag = std::min(line.find('<'), line.size());
    apart.append(separate_touching(line.substr(0, tag))).append(line.substr(tag));
  }
  return apart;
}

Event parse_plain(const EventText& text, const ReadOptions& options) {
  const std::string_view body = text.text.substr(text.text.find('>') + 1);
  Fields fields(body, text.line + count_lines({text.text.data(), body.data()}));
  if (!find_row_before_tag(fields)) throw InputError("the event is empty");

  Event event;
  const auto& preamble = text.preamble_as<LhePreamble>();
  event.cross_section = preamble.cross_section;
  event.weight_is_in_pb = preamble.weights_are_in_pb;
  event.trials = number_attribute_of(text.text, "trials");
  const int count = fields.count("the number of particles");
  fields.integer("the process");
  event.weight = event.nominal_weight = fields.real("the weight");
  fields.next_line();

  ScannedRecord record;
  std::vector<int> only_mothers;
  for (int i = 0; i < count; ++i) {
    if (!find_row_before_tag(fields))
      fields.fail(fmt::format("the event is cut short: it has {} of its {} particles", i, count));
    read_particle(fields, record, only_mothers);
  }
  const bool closed = contains({body.data(), fields.position()}, "</event>");
  if (!closed && find_row_before_tag(fields)) {
    const std::vector<std::string_view> words = split_at_blanks(fields.rest_of_line());
    if (words.size() == 13 && to_integer(words[0])) fields.fail("the event has more particles than it declares");
  }
  if (options.needs_named_weights()) {
    read_named_weights(body.substr(0, body.find("</event>")), preamble, record, event);
    choose_named_weights(record.weight_names, record.weights, options, event);
  }

  link_decays(only_mothers, record.graph);
  record.graph.kind = Record::Kind::hard_process;
  event.record = record.take_record(text);
  return event;
}

}  // namespace

bool marks_lhe(std::string_view line, std::string_view /*previous*/) {
  const std::string_view trimmed = line.substr(line.find_first_not_of(" \t"));
  return contains(line, "<LesHouchesEvents") || is_tag(trimmed, "event") || is_tag(trimmed, "init");
}

Event parse_lhe(const EventText& text, const ReadOptions& options) {
  const EventText plain = contains(text.text, "<!") ? text.rewritten(without_comments(text.text)) : text;
  try {
    return parse_plain(plain, options);
  } catch (const InputError&) {
    return parse_plain(plain.rewritten(with_rows_apart(plain.text)), options);
  }
}

}  // namespace flavjet
