#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "event/record.hpp"
#include "read/event_text.hpp"
#include "read/fields.hpp"

namespace flavjet {

/// A generator's record as a parser leaves it: the graph, and where each momentum stands in the text.
/// Only the momenta that are clustered, a third or so, are ever converted.
struct ScannedRecord {
  struct Place {
    const char* momentum;  ///< px py pz E m, already checked.
    int id;
  };

  /// Passes over px py pz E m.
  static const char* skip_momentum(Fields& fields) {
    const char* const start = fields.position();
    fields.skip_real("px");
    fields.skip_real("py");
    fields.skip_real("pz");
    fields.skip_real("the energy");
    fields.skip_real("the mass");
    return start;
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

/// Fills in the particles of the chosen level. Throws InputError.
void select_particles(const ScannedRecord& record, const EventText& text, const ReadOptions& options, Event& event);

/// The same, for a record whose momenta are not in the text.
void select_particles(const ScannedRecord& record, const EventText& text, const ReadOptions& options, Event& event,
                      const std::function<StatedMomentum(std::size_t entry, bool with_mass)>& momentum_of);

}  // namespace flavjet
