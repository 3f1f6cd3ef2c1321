#include "read/scanned_record.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "event/checks.hpp"

namespace flavjet {
namespace {

bool has_lepton_beams(const Record& record) {
  constexpr int beam_status = 4;
  int beams = 0;
  for (const Record::Entry& entry : record.entries) {
    // Old records give their beams other statuses, but no parent.
    if (entry.status != beam_status && (entry.production_vertex != Record::no_vertex || entry.status == 1)) continue;
    if (std::abs(entry.pdg) != 11 && std::abs(entry.pdg) != 13) return false;
    if (++beams == 2) return true;
  }
  return false;
}

/// A charged pion's mass is known, so it shows whether the unit is right.
void check_unit(const StatedMomentum& pion, double gev_per_unit, Event& event) {
  constexpr double pion_mass = 0.1396;
  const double mass = gev_per_unit * pion.mass;
  const double energy = gev_per_unit * pion.p.E;
  const bool too_small = gev_per_unit < 1 && mass > 0 && std::min(mass, energy) < pion_mass / 2;
  const bool too_large = gev_per_unit == 1 && mass > 500 * pion_mass && energy >= mass;
  if (too_small || too_large) {
    event.warnings.push_back(
        {"units", fmt::format("a pion has E = {:.3g} GeV and m = {:.3g} GeV, so the record's unit looks "
                              "wrong; try --units {}",
                              energy, mass, too_small ? "gev" : "mev")});
  }
}

/// Experiments recode statuses, and may leave a few particles at 1, which would make a thin but plausible event.
void check_statuses(const Record& record, const Chosen& chosen, const Selection& selection, Event& event) {
  constexpr int last_standard_status = 200;
  const auto is_doubtful = [&](const Record::Entry& entry) {
    return entry.status > last_standard_status && entry.end_vertex == Record::no_vertex &&
           !selection.is_final(entry.status);
  };
  if (std::ranges::count_if(record.entries, is_doubtful) <= std::ssize(chosen.entries)) return;
  std::set<int> statuses;
  for (const Record::Entry& entry : record.entries) {
    if (is_doubtful(entry)) statuses.insert(entry.status);
  }
  event.warnings.push_back(
      {"statuses",
       fmt::format("most undecayed particles have the status {}, and are left out; --status names the final ones",
                   fmt::join(statuses, " or "))});
}

void check_choice(const Record& record, const Chosen& chosen, const Selection& selection, Event& event) {
  const auto& entries = record.entries;
  event.has_final_particle =
      std::ranges::any_of(chosen.entries, [&](std::size_t i) { return selection.is_final(entries[i].status); }) ||
      std::ranges::any_of(entries, [&](const Record::Entry& entry) { return selection.is_final(entry.status); });
  if (!event.has_final_particle) {
    for (const Record::Entry& entry : entries) event.statuses.insert(entry.status);
  }
  if (event.has_final_particle) check_statuses(record, chosen, selection, event);
  if (chosen.unlinked_heavy_hadron) {
    event.warnings.push_back({"unlinked",
                              "a heavy hadron is neither final nor linked to decay products, so its "
                              "flavour is left out; --status names the final statuses"});
  }
  if (selection.level == Level::parton && chosen.stand_ins == 0 &&
      std::ranges::any_of(chosen.entries, [&](std::size_t i) { return is_hadron(entries[i].pdg); }) &&
      std::ranges::none_of(chosen.entries, [&](std::size_t i) { return is_parton(entries[i].pdg); })) {
    event.warnings.push_back({"no partons",
                              "--level parton finds no parton that hadronises in this event, so its "
                              "final particles are clustered"});
  }
}

}  // namespace

void ScannedRecord::reserve(std::size_t claimed, std::string_view text) {
  constexpr std::size_t short_line = 64;
  graph.entries.reserve(std::min(claimed, text.size() / short_line));
  places.reserve(graph.entries.capacity());
}

MomentumOf momenta_in(std::string_view text, const ScannedRecord& record) {
  return [text, has_energy = record.has_energy](const ScannedRecord::Place& place, bool with_mass) {
    if (const char* at = place.momentum; place.in_usual_form) {
      using usual_form::read;
      return StatedMomentum{{read(at), read(at), read(at), read(at)}, with_mass ? read(at) : 0};
    }
    Fields fields(text.substr(static_cast<std::size_t>(place.momentum - text.data())), 0);
    StatedMomentum stated{{fields.real("px"), fields.real("py"), fields.real("pz"), fields.real("the energy")}};
    if (!has_energy) {
      stated.mass = stated.p.E;
      stated.p.E = std::hypot(stated.p.modulus(), stated.mass);
    } else if (with_mass) {
      stated.mass = fields.real("the mass");
    }
    return stated;
  };
}

void select_particles(const ScannedRecord& record, const EventText& text, const ReadOptions& options, Event& event,
                      MomentumOf momentum_of) {
  if (!momentum_of) momentum_of = momenta_in(text.text, record);
  const Chosen chosen = choose_entries(record.graph, options.selection);
  if (chosen.entries.size() > max_particles) throw InputError(too_many_particles());
  check_choice(record.graph, chosen, options.selection, event);
  event.lepton_beams = event.lepton_beams || has_lepton_beams(record.graph);

  const double gev_per_unit = options.gev_per_unit.value_or(record.gev_per_unit);
  int pions_to_check = options.gev_per_unit ? 0 : 4;
  event.particles.reserve(chosen.entries.size());
  for (const std::size_t entry : chosen.entries) {
    const int pdg = record.graph.entries[entry].pdg;
    if (options.selection.ignores(pdg)) continue;
    const bool check_pion = std::abs(pdg) == 211 && pions_to_check > 0;
    const ScannedRecord::Place& place = record.places[entry];
    const StatedMomentum stated = momentum_of(place, check_pion);
    if (check_pion) {
      check_unit(stated, gev_per_unit, event);
      --pions_to_check;
    }
    const FourMomentum p = gev_per_unit * stated.p;
    if (constexpr double rounding = 1e-3; !is_physical(p, rounding)) {
      const char* const at = place.momentum != nullptr ? place.momentum : text.text.data();
      throw InputError(unphysical(p), text.line + count_lines({text.text.data(), at}));
    }
    event.particles.push_back({p, pdg, place.id});
  }
}

}  // namespace flavjet
