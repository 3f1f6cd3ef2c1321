#include "read/hepmc/hepmc.hpp"

#include <fmt/format.h>

#include <map>
#include <tuple>

#include "base/error.hpp"
#include "base/number.hpp"
#include "read/hepmc/library.hpp"
#include "read/weights.hpp"

namespace flavjet {
namespace {

using namespace std::string_view_literals;

ScannedRecord scan(std::string_view text, std::int64_t line, Event& event) {
  const bool version_2 = hepmc_version_of(first_line(text)) == Format::hepmc2;
  return version_2 ? scan_hepmc2(text, line, event) : scan_hepmc3(text, line, event);
}

}  // namespace

Format hepmc_version_of(std::string_view line) {
  Fields fields(line, 0);
  if (fields.tag() != 'E') return Format::automatic;
  int numbers = 0;
  std::string_view word;
  while (numbers < 5 && to_real(word = fields.word())) ++numbers;
  if (numbers == 3 && (word.empty() || word == "@")) return Format::hepmc3;
  return numbers >= 4 ? Format::hepmc2 : Format::automatic;
}

bool is_hepmc_particle_line(std::string_view line) {
  Fields fields(line, 0);
  return fields.tag() == 'P' && to_integer(fields.word()) && to_integer(fields.word());
}

bool marks_hepmc2(std::string_view line, std::string_view /*previous*/) {
  return line.starts_with("HepMC::") ? contains(line, "IO_GenEvent") : hepmc_version_of(line) == Format::hepmc2;
}

bool marks_hepmc3(std::string_view line, std::string_view /*previous*/) {
  return line.starts_with("HepMC::") || is_hepmc_particle_line(line) || hepmc_version_of(line) == Format::hepmc3;
}

std::vector<double> hepmc_weights(std::string_view text) {
  try {
    Event unused;
    return scan(text, 0, unused).weights;
  } catch (const InputError&) {
    return {};
  }
}

bool is_whole_hepmc_event(std::string_view text) {
  try {
    Event unused;
    // An event with no particles may yet get its unit and its weights.
    return !scan(text, 0, unused).graph.entries.empty();
  } catch (const InputError&) {
    return false;
  }
}

std::optional<CrossSection> stated_cross_section(std::size_t weight, std::string_view text) {
  if (text.empty()) return std::nullopt;
  Fields fields(text, 0);
  Fields own = fields;
  for (std::size_t i = 0; weight > 0 && i < 2 * weight + 2; ++i) own.word();
  if (!own.at_end_of_line()) fields = own;
  // A generator with no estimate yet may write NaN.
  const auto value = to_real(fields.word());
  const auto error = to_real(fields.word());
  if (!value || !error) return std::nullopt;
  const CrossSection stated{*value, std::abs(*error)};
  return stated.is_placeholder() ? std::nullopt : std::optional(stated);
}

void take_hepmc_weights(const std::vector<std::string>& names, const std::vector<double>& values,
                        const std::optional<MergingWeights>& merging, std::optional<double> merging_factor,
                        std::string_view cross_sections, const ReadOptions& options, Event& event) {
  const std::size_t nominal = merging ? merging->choose(names, values, merging_factor, options, event)
                                      : choose_weights(names, values, options, event);
  event.cross_section = stated_cross_section(nominal, cross_sections);
  for (std::size_t i = 0; i < std::min(names.size(), values.size()); ++i) {
    if (names[i] == "NTrials"sv || names[i] == "EXTRA__NTrials"sv) event.trials = values[i];
  }
}

Event parse_hepmc(const EventText& text, const ReadOptions& options) {
  Event event;
  // The scan runs for the library too, which takes a broken event for the end of the file.
  ScannedRecord record = scan(text.text, text.line, event);
  if (options.use_library) {
    event.record = read_with_library(text, record.weights);
  } else {
    event.record = record.take_record(text);
  }
  const auto& preamble = text.preamble_as<HepMcPreamble>();
  if (preamble.is_retagged) {
    event.warnings.push_back({"retagged",
                              "flavjet retag has edited this listing: its heavy hadrons are not the generator's, and "
                              "are fit only for tagging"});
  }
  const bool one_name = record.weights.size() == 1 && options.weight_name == preamble.weight_names_line;
  if (one_name) record.weight_names = {preamble.weight_names_line};
  const std::vector<std::string>& names = one_name ? record.weight_names : preamble.weight_names;
  take_hepmc_weights(names, record.weights, one_name ? std::nullopt : preamble.merging, preamble.merging_factor,
                     record.cross_sections, options, event);
  return event;
}

double read_gev_per_unit(Fields& fields) {
  const std::string_view unit = fields.word();
  if (lower_case(unit) == "gev") return 1;
  if (lower_case(unit) == "mev") return gev_per_mev;
  fields.fail(fmt::format("the momentum unit must be GEV or MEV, not {}", quote(unit)));
}

void skip_unknown_line(Fields& fields, char tag) {
  if (tag != '\0') fields.fail(fmt::format("a line that begins with {} does not belong in this version of HepMC", tag));
  if (!fields.at_end_of_line() && *fields.position() != '#') {
    fields.fail("this line does not belong in a HepMC event: " + quote(fields.rest_of_line()));
  }
}

void check_nothing_follows(Fields& fields) {
  for (bool has_another_unit = false; !fields.finished(); fields.next_line()) {
    has_another_unit = has_another_unit || fields.remaining().starts_with("U ");
    if (!is_hepmc_particle_line(fields.remaining())) continue;
    if (has_another_unit)
      throw SwallowedEvent("the event has more particles than it declares: the next E line is missing or broken",
                           fields.line());
    fields.fail("the event has more particles than it declares");
  }
}

void drop_repeated_particles(ScannedRecord& record, const std::function<FourMomentum(std::size_t)>& momentum_of) {
  auto& entries = record.graph.entries;
  const auto identity = [&](std::size_t i) {
    const FourMomentum p = momentum_of(i);
    return std::tuple{entries[i].end_vertex, entries[i].pdg, p.px, p.py, p.pz};
  };
  std::map<decltype(identity(0)), std::size_t> produced;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i].production_vertex != Record::no_vertex) produced.emplace(identity(i), i);
  }
  std::vector<std::size_t> new_places(entries.size());
  std::size_t kept = 0;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const bool only_incoming =
        entries[i].production_vertex == Record::no_vertex && entries[i].end_vertex != Record::no_vertex;
    if (const auto first = only_incoming ? produced.find(identity(i)) : produced.end(); first != produced.end()) {
      record.landmarks.repeats.push_back({record.places[i].momentum, first->second});
      continue;
    }
    entries[new_places[i] = kept] = entries[i];
    record.places[kept++] = record.places[i];
  }
  for (Landmarks::Repeat& repeat : record.landmarks.repeats) repeat.entry = new_places[repeat.entry];
  entries.resize(kept);
  record.places.resize(kept);
}

}  // namespace flavjet
