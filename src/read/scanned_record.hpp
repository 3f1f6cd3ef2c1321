#pragma once

#include <string>
#include <vector>

#include "event/record.hpp"
#include "read/event_text.hpp"
#include "read/fields.hpp"
#include "read/usual_form.hpp"

namespace flavjet {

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
};

}  // namespace flavjet
