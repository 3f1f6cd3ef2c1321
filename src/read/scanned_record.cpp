#include "read/scanned_record.hpp"

#include <utility>

namespace flavjet {

namespace {

StatedMomentum convert(std::string_view text, const ScannedRecord::Place& place, const UsualForm& form, bool has_energy,
                       bool with_mass) {
  if (const char* at = place.momentum; place.in_usual_form)
    return {{form.read(at), form.read(at), form.read(at), form.read(at)}, with_mass ? form.read(at) : 0};
  Fields fields(text.substr(static_cast<std::size_t>(place.momentum - text.data())), 0);
  StatedMomentum stated{{fields.real("px"), fields.real("py"), fields.real("pz"), fields.real("the energy")}};
  if (!has_energy) {
    stated.mass = stated.p.E;
    stated.p.E = std::hypot(stated.p.modulus(), stated.mass);
  } else if (with_mass) {
    stated.mass = fields.real("the mass");
  }
  return stated;
}

}  // namespace

StatedMomentum MomentaInText::of(std::size_t entry, bool with_mass) const {
  return convert(text.text, places[entry], form, has_energy, with_mass);
}

StatedMomentum ScannedRecord::momentum(std::string_view text, std::size_t entry, bool with_mass) const {
  return convert(text, places[entry], form, has_energy, with_mass);
}

Record ScannedRecord::take_record(const EventText& text) {
  graph.momenta = std::make_shared<MomentaInText>(text, *this);
  return std::move(graph);
}

}  // namespace flavjet
