#include "read/hepevt/hepevt.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/number.hpp"
#include "read/hepevt/links.hpp"
#include "read/scanned_record.hpp"
#include "read/weights.hpp"

namespace flavjet {
namespace {

// The forms of a particle's line, by their numbers of fields.
constexpr std::size_t short_form = 8;  // status pdg daughter daughter px py pz m
constexpr std::size_t long_form = 11;  // status pdg mother mother daughter daughter px py pz E m, then x y z t below
constexpr std::size_t one_line_form = 15;  // the same, with x y z t on the line

std::size_t count_fields(Fields fields) {
  std::size_t count = 0;
  while (!fields.word().empty()) ++count;
  return count;
}

/// Parts fixed-width fields that touch. A long PDG code needs no sign to fill its 8 places and reach the status.
std::string with_fields_apart(std::string_view text) {
  constexpr std::size_t width = 8;
  std::string apart;
  for (; !text.empty(); text.remove_prefix(first_line(text).size())) {
    std::string line(first_line(text));
    const std::size_t start = line.find_first_not_of(' ');
    if (start > 0 && start < width && line.find_first_not_of("0123456789", start) >= 2 * width)
      line.insert(width, 1, ' ');
    apart += separate_touching(line);
  }
  return apart;
}

/// How many fields a line has, and how many of the first are integers.
struct Shape {
  explicit Shape(std::string_view line) {
    const std::string apart = with_fields_apart(first_line(line));
    for (const std::string_view word : split_at_blanks(trim(apart))) {
      if (integers == fields++ && to_integer(word) && !contains(word, ".")) ++integers;
    }
  }

  std::size_t fields = 0;
  std::size_t integers = 0;
};

ScannedRecord scan(std::string_view text, std::int64_t line, Event& event) {
  Fields fields(text, line);
  if (!is_hepevt_header(text))
    fields.fail("a HEPEVT event must begin with its number and size, not " + quote(fields.rest_of_line()));
  if (fields.at_end_of_line(); *fields.position() == 'E') fields.word();
  if (count_fields(fields) > 1) event.number = fields.long_integer("the event number");
  const int count = fields.count("the number of particles");
  fields.end_line();

  const auto require_row = [&](int done) {
    if (fields.find_row()) return;
    throw InputError(fmt::format("the event is cut short: it has {} of its {} particles", done, count),
                     fields.line() - 1);
  };
  const auto relatives = [&](const char* what, int own, bool must_exist) {
    const auto one = [&] {
      const int index = fields.integer(what);
      if (index > count && must_exist)
        fields.fail(fmt::format("{} is particle {}, in an event of {}", what, index, count));
      return index > count || index == own ? -1 : std::max(index, 0) - 1;
    };
    const Relatives pair{one(), one()};
    return pair.first < 0 ? Relatives{pair.last} : pair;
  };
  ScannedRecord record;
  std::vector<Family> families;
  std::size_t form = 0;
  for (int i = 0; i < count; ++i) {
    require_row(i);
    if (i == 0) form = count_fields(fields);
    record.has_energy = form != short_form;
    Record::Entry entry{.id = i + 1};
    entry.status = fields.integer("the status");
    entry.pdg = fields.integer("the PDG code");
    Family& family = families.emplace_back();
    if (record.has_energy) family.mothers = relatives("a mother", entry.id, true);
    family.daughters = relatives("a daughter", entry.id, !record.has_energy);
    record.add(entry, {fields.position()});
    for (const char* what : {"px", "py", "pz", record.has_energy ? "the energy" : "the mass"}) fields.real(what);
    if (record.has_energy) {
      fields.real("the mass");
      if (form != one_line_form) {
        fields.end_line();
        require_row(i);
      }
      for (const char* what : {"x", "y", "z", "t"}) fields.real(what);
    }
    fields.end_line();
  }
  if (fields.find_row()) fields.fail("the event has more lines than it declares");

  link_families(
      families, [&](std::size_t entry) { return record.momentum(text, entry).p; }, record.graph);
  return record;
}

}  // namespace

bool is_hepevt_header(std::string_view line) {
  Fields fields(line, 0);
  std::string_view word = fields.word();
  const bool lettered = word == "E";
  int numbers = 0;
  for (word = lettered ? fields.word() : word; numbers < 3 && to_integer(word); word = fields.word()) ++numbers;
  return word.empty() && (numbers == 2 || (numbers == 1 && !lettered));
}

bool is_hepevt_particle(std::string_view line) {
  if (line.size() < 2 * short_form) return false;
  const Shape shape(line);
  if (shape.fields != short_form && shape.fields != long_form && shape.fields != one_line_form) return false;
  return shape.integers >= 3;
}

bool is_whizard_header(std::string_view line) {
  if (!to_integer(Fields(line, 0).word())) return false;
  const Shape shape(line);
  return shape.fields == 4 && shape.integers == 3;
}

void refuse_unknown_hepevt(std::string_view line, std::string_view previous, std::int64_t line_number) {
  if (previous.empty() || (!is_hepevt_header(previous) && !is_whizard_header(previous))) return;
  const Shape row(line);
  const bool could_be_list = row.fields == 4 || row.fields == 5;
  const bool unknown = is_hepevt_header(previous)
                           ? row.fields > 5 && row.integers >= 3
                           : !could_be_list && row.integers >= std::min<std::size_t>(row.fields, 4);
  if (!unknown) return;
  throw FileError(
      fmt::format(
          "this looks like HEPEVT in a layout that flavjet does not read, with {} fields in an event's first line and "
          "{} in a particle's; it reads 1 or 2, then 8, 11 or 15. Have the generator write HepMC or LHE, or, if this "
          "is a "
          "particle list, name its --columns",
          split_at_blanks(trim(previous)).size(), row.fields),
      line_number);
}

bool marks_hepevt(std::string_view line, std::string_view previous) {
  return !previous.empty() && is_hepevt_header(previous) && is_hepevt_particle(line);
}

bool is_whole_hepevt_event(std::string_view text) {
  try {
    Event unused;
    scan(with_fields_apart(text), 0, unused);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

Event parse_hepevt(const EventText& text, const ReadOptions& options) {
  Event event;
  try {
    event.record = scan(text.text, text.line, event).take_record(text);
  } catch (const InputError&) {
    const EventText apart = text.rewritten(with_fields_apart(text.text));
    event.record = scan(apart.text, apart.line, event).take_record(apart);
  }
  choose_weights({}, {}, options, event);
  return event;
}

}  // namespace flavjet
