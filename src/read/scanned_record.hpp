#pragma once

#include <functional>
#include <string>
#include <vector>

#include "event/record.hpp"
#include "read/event_text.hpp"
#include "read/fields.hpp"
#include "read/usual_form.hpp"

namespace flavjet {

/// A generator's record as a parser leaves it: the graph, and where each momentum stands in the text.
/// Only the momenta that are clustered, a third or so, are ever converted.
struct ScannedRecord {
  struct Place {
    const char* momentum;  ///< px py pz E m, already checked.
    int id;
    bool in_usual_form = false;
  };

  /// Checks px py pz E m and passes over them.
  static Place skip_momentum(Fields& fields, int id) {
    const char* const start = fields.position();
    if (const char* end = usual_form::skip_five(start, start + fields.remaining().size())) {
      fields.skip(static_cast<std::size_t>(end - start));
      return {start, id, true};
    }
    for (const char* what : {"px", "py", "pz", "the energy", "the mass"}) fields.real(what);
    return {start, id};
  }

  void add(const Record::Entry& entry, const Place& place) {
    graph.entries.push_back(entry);
    places.push_back(place);
  }

  /// Room for as many entries as an event claims, if its text could hold them.
  void reserve(std::size_t claimed, std::string_view text);

  Record graph;
  std::vector<Place> places;
  double gev_per_unit = 1;
  bool has_energy = true;  ///< HEPEVT's short form has px py pz m.
  std::vector<std::string> weight_names;
  std::vector<double> weights;
};

/// A momentum and the mass that the record gives for it, in the record's unit.
struct StatedMomentum {
  FourMomentum p;
  double mass = 0;
};

using MomentumOf = std::function<StatedMomentum(const ScannedRecord::Place& place, bool with_mass)>;

/// Converts the momenta that stand in the text that a record was scanned from.
MomentumOf momenta_in(std::string_view text, const ScannedRecord& record);

/// Fills in the particles of the chosen level, by default from the text. Throws InputError.
void select_particles(const ScannedRecord& record, const EventText& text, const ReadOptions& options, Event& event,
                      MomentumOf momentum_of = {});

}  // namespace flavjet
