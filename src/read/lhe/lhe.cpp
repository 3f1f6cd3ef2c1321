#include "read/lhe/lhe.hpp"

#include <fmt/core.h>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "read/scanned_record.hpp"
#include "read/weights.hpp"

namespace flavjet {
namespace {

bool find_row_before_tag(Fields& fields) { return fields.find_row() && *fields.position() != '<'; }

/// pdg status mother mother colour colour px py pz E m lifetime spin
void read_particle(Fields& fields, ScannedRecord& record) {
  Record::Entry entry{.id = static_cast<int>(record.places.size()) + 1};
  entry.pdg = fields.integer("the PDG code");
  entry.status = fields.integer("the status");
  for (const char* what : {"a mother", "a mother", "a colour", "a colour"}) fields.integer(what);
  const auto place = ScannedRecord::skip_momentum(fields);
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
void read_named_weights(std::string_view text, const LhePreamble& preamble, ScannedRecord& record) {
  for (std::size_t at = text.find('<'); at != absent; at = text.find('<', at + 1)) {
    const std::string_view element = text.substr(at, text.find('<', at + 1) - at);
    const bool named = is_tag(element, "wgt") || is_tag(element, "weight");
    if (!named && !is_tag(element, "weights")) continue;
    const std::vector<std::string_view> values = split_at_blanks(element.substr(element.find('>') + 1));
    for (std::size_t i = 0; i < std::min(values.size(), named ? 1 : preamble.weight_names.size()); ++i) {
      const auto value = to_real(values[i]);
      if (!value) throw InputError(not_a_number("a weight", values[i]));
      record.weight_names.push_back(named ? weight_name_in_tag(element) : preamble.weight_names[i]);
      record.weights.push_back(*value);
    }
  }
}

}  // namespace

bool is_tag(std::string_view text, std::string_view name) {
  if (text.size() < name.size() + 2 || text[0] != '<' || text.substr(1, name.size()) != name) return false;
  const char next = text[name.size() + 1];
  return next == '>' || next == '\n' || is_blank(next);
}

std::string weight_name_in_tag(std::string_view text) {
  text = text.substr(0, text.find('>'));
  for (const std::string_view attribute : {" id", " name"}) {
    const std::size_t at = text.find(attribute);
    const std::size_t open = text.find_first_of("'\"", at);
    if (open != absent) return std::string(trim(text.substr(open + 1, text.find(text[open], open + 1) - open - 1)));
  }
  return {};
}

bool marks_lhe(std::string_view line, std::string_view /*previous*/) {
  const std::string_view trimmed = line.substr(line.find_first_not_of(" \t"));
  return contains(line, "<LesHouchesEvents") || is_tag(trimmed, "event") || is_tag(trimmed, "init");
}

Event parse_lhe(const EventText& text, const ReadOptions& options) {
  const std::string_view body = text.text.substr(text.text.find('>') + 1);
  Fields fields(body, text.line + count_lines({text.text.data(), body.data()}));
  if (!find_row_before_tag(fields)) throw InputError("the event is empty");

  Event event;
  event.cross_section = text.preamble_as<LhePreamble>().cross_section;
  const int count = fields.count("the number of particles");
  fields.integer("the process");
  event.weight = fields.real("the weight");
  fields.next_line();

  ScannedRecord record;
  for (int i = 0; i < count; ++i) {
    if (!find_row_before_tag(fields))
      fields.fail(fmt::format("the event is cut short: it has {} of its {} particles", i, count));
    read_particle(fields, record);
  }
  const bool closed = contains({body.data(), fields.position()}, "</event>");
  if (!closed && find_row_before_tag(fields)) {
    const std::vector<std::string_view> words = split_at_blanks(fields.rest_of_line());
    if (words.size() == 13 && to_integer(words[0])) fields.fail("the event has more particles than it declares");
  }
  if (options.weight_name) {
    read_named_weights(body.substr(0, body.find("</event>")), text.preamble_as<LhePreamble>(), record);
    choose_weight(record.weight_names, record.weights, options.weight_name, event);
  }

  record.graph.kind = Record::Kind::hard_process;
  event.record = record.take_record(text);
  return event;
}

}  // namespace flavjet
