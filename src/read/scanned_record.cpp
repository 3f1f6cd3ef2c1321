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

class MomentaInText : public Momenta {
 public:
  MomentaInText(const EventText& text, std::vector<ScannedRecord::Place> places, const UsualForm& form, bool has_energy)
      : text_(text.text),
        line_(text.line),
        block_(text.block),
        places_(std::move(places)),
        form_(form),
        has_energy_(has_energy) {}

  StatedMomentum of(std::size_t entry, bool with_mass) const override {
    return convert(text_, places_[entry], form_, has_energy_, with_mass);
  }

  std::int64_t line_of(std::size_t entry) const override {
    return line_ + count_lines({text_.data(), places_[entry].momentum});
  }

 private:
  std::string_view text_;
  std::int64_t line_;
  Block block_;  ///< Keeps the text alive.
  std::vector<ScannedRecord::Place> places_;
  UsualForm form_;
  bool has_energy_;
};

}  // namespace

StatedMomentum ScannedRecord::momentum(std::string_view text, std::size_t entry, bool with_mass) const {
  return convert(text, places[entry], form, has_energy, with_mass);
}

Record ScannedRecord::take_record(const EventText& text) {
  graph.momenta = std::make_shared<MomentaInText>(text, std::move(places), form, has_energy);
  return std::move(graph);
}

}  // namespace flavjet
