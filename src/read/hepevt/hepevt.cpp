#include "read/hepevt/hepevt.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "base/error.hpp"
#include "base/number.hpp"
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

/// The first and the last of an entry's mothers, or in the short form of its daughters; from 1, with 0 for none.
struct Relatives {
  int first;
  int last;
};

/// Gives each entry and all its relatives one vertex. `own` and `theirs` say which end of each it is.
void link(const std::vector<Relatives>& relatives, Record& graph, int Record::Entry::*own, int Record::Entry::*theirs) {
  auto& entries = graph.entries;
  // Leads from any entry to the next that has no vertex yet, so that overlapping ranges cost nothing.
  std::vector<int> next_free(entries.size() + 1);
  std::iota(next_free.begin(), next_free.end(), 0);
  const auto free_from = [&](int i) {
    while (next_free[i] != i) i = next_free[i] = next_free[next_free[i]];
    return i;
  };
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const int first = (relatives[i].first > 0 ? relatives[i].first : relatives[i].last) - 1;
    const int last = relatives[i].last > 0 ? relatives[i].last - 1 : first;
    if (first < 0) continue;
    int vertex = std::max(entries[first].*theirs, entries[last].*theirs);
    if (vertex == Record::no_vertex) vertex = graph.add_vertex();
    entries[i].*own = vertex;
    const auto attach = [&](int from, int to) {
      for (int k = free_from(from); k <= to; k = free_from(k)) {
        entries[k].*theirs = vertex;
        next_free[k] = k + 1;
      }
    };
    // A falling pair is two relatives, not a range.
    attach(first, std::max(first, last));
    attach(last, last);
  }
}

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
  const auto relative = [&](const char* what) {
    const int index = fields.integer(what);
    if (index > count) fields.fail(fmt::format("{} is particle {}, in an event of {}", what, index, count));
    return std::max(index, 0);
  };
  ScannedRecord record;
  std::vector<Relatives> relatives;
  std::size_t form = 0;
  for (int i = 0; i < count; ++i) {
    require_row(i);
    if (i == 0) form = count_fields(fields);
    record.has_energy = form != short_form;
    Record::Entry entry{.id = i + 1};
    entry.status = fields.integer("the status");
    entry.pdg = fields.integer("the PDG code");
    const char* const kin = record.has_energy ? "a mother" : "a daughter";
    relatives.push_back({relative(kin), relative(kin)});
    for (int k = 0; k < (record.has_energy ? 2 : 0); ++k) fields.integer("a daughter");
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

  using Entry = Record::Entry;
  if (record.has_energy) {
    link(relatives, record.graph, &Entry::production_vertex, &Entry::end_vertex);
  } else {
    link(relatives, record.graph, &Entry::end_vertex, &Entry::production_vertex);
  }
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
  Fields fields(line, 0);
  const std::size_t form = count_fields(fields);
  if (form != short_form && form != long_form && form != one_line_form) return false;
  return to_integer(fields.word()) && to_integer(fields.word()) && to_integer(fields.word());
}

bool marks_hepevt(std::string_view line, std::string_view previous) {
  return !previous.empty() && is_hepevt_header(previous) && is_hepevt_particle(line);
}

bool is_whole_hepevt_event(std::string_view text) {
  try {
    Event unused;
    scan(text, 0, unused);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

Event parse_hepevt(const EventText& text, const ReadOptions& options) {
  Event event;
  event.record = scan(text.text, text.line, event).take_record(text);
  choose_weight({}, {}, options.weight_name, event);
  return event;
}

}  // namespace flavjet
