#pragma once

#include <string>
#include <vector>

#include "event/record.hpp"
#include "read/event_text.hpp"
#include "read/fields.hpp"
#include "read/usual_form.hpp"

namespace flavjet {

/// What an editor of a HepMC event must know beyond the places of the momenta.
struct Landmarks {
  /// A particle that HepMC2 lists a second time, and the record only once.
  struct Repeat {
    const char* momentum;
    std::size_t entry;
  };

  bool is_version_2 = false;
  int vertex_count = 0;
  const char* after_vertex_count = nullptr;    ///< In the E line.
  const char* after_particle_count = nullptr;  ///< Likewise, in version 3.
  const char* end = nullptr;                   ///< Of the last line that belongs to the record.
  int lowest_vertex_id = 0;                    ///< In version 2.
  int highest_particle_id = 0;
  std::vector<Repeat> repeats;
};

/// A generator's record as a scanner leaves it: the graph, and where each momentum stands in the text.
/// Only the momenta that are clustered, a third or so, are ever converted.
struct ScannedRecord {
  struct Place {
    const char* momentum;  ///< px py pz E m, already checked.
    bool in_usual_form = false;
  };

  /// Checks px py pz E m and passes over them.
  Place skip_momentum(Fields& fields) {
    const char* const start = fields.position();
    if (places.empty()) form = UsualForm::like(start);
    if (const char* end = form.skip_five(start, start + fields.remaining().size())) {
      fields.skip(static_cast<std::size_t>(end - start));
      return {start, true};
    }
    for (const char* what : {"px", "py", "pz", "the energy", "the mass"}) fields.real(what);
    return {start};
  }

  void add(const Record::Entry& entry, const Place& place) {
    graph.entries.push_back(entry);
    places.push_back(place);
  }

  void reserve(std::size_t count) {
    graph.entries.reserve(count);
    places.reserve(count);
  }

  /// Converts the momentum of an entry that was scanned from `text`.
  StatedMomentum momentum(std::string_view text, std::size_t entry, bool with_mass = false) const;

  /// Gives up the graph, with momenta that are read from the text on demand.
  Record take_record(const EventText& text);

  Record graph;
  std::vector<Place> places;
  UsualForm form;          ///< That of the first entry.
  bool has_energy = true;  ///< HEPEVT's short form has px py pz m.
  std::vector<std::string> weight_names;
  std::vector<double> weights;
  std::string_view cross_sections;  ///< HepMC's, as text up to a newline.
  Landmarks landmarks;
};

/// The momenta of a scanned record, which keep its text alive.
struct MomentaInText : Momenta {
  MomentaInText(const EventText& whole, ScannedRecord& record)
      : text(whole),
        places(std::move(record.places)),
        landmarks(std::move(record.landmarks)),
        form(record.form),
        has_energy(record.has_energy) {}

  StatedMomentum of(std::size_t entry, bool with_mass) const override;
  std::int64_t line_of(std::size_t entry) const override {
    return text.line + count_lines({text.text.data(), places[entry].momentum});
  }

  EventText text;
  std::vector<ScannedRecord::Place> places;
  Landmarks landmarks;
  UsualForm form;
  bool has_energy;
};

}  // namespace flavjet
