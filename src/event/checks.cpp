#include "event/checks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"

namespace flavjet {
namespace {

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

}  // namespace

std::string unphysical(const FourMomentum& p) {
  if (p.E <= max_momentum && p.modulus() <= max_momentum) {
    return fmt::format("the energy, {:g}, is below |p| = {:g}", p.E, p.modulus());
  }
  return fmt::format("the momentum is not real, or above the limit of {:g} GeV", max_momentum);
}

std::string too_many_particles() {
  return fmt::format("the event has more particles than the limit of {}", max_particles);
}

Particle checked_particle(const Record& record, std::size_t entry) {
  const FourMomentum p = record.momentum(entry);
  if (!is_physical(p) && !is_physical(p, record.momenta->rounding_of(entry))) {
    const std::string advice = record.momenta->advice();
    throw InputError(unphysical(p) + (advice.empty() ? "" : ". " + advice), record.momenta->line_of(entry));
  }
  return {p, record.entries[entry].pdg, record.entries[entry].id, static_cast<int>(entry)};
}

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

void check_unit(Event& event) {
  const Record& record = event.record;
  if (record.unit_is_forced || record.kind == Record::Kind::list) return;
  constexpr double pion_mass = 0.1396;
  int left = 4;
  for (const Particle& particle : event.particles) {
    if (std::abs(particle.pdg) != 211) continue;
    const double mass = record.gev_per_unit * record.momenta->of(particle.entry, true).mass;
    const double energy = particle.p.E;
    const bool too_small = record.gev_per_unit < 1 && mass > 0 && std::min(mass, energy) < pion_mass / 2;
    const bool too_large = record.gev_per_unit == 1 && mass > 500 * pion_mass && energy >= mass;
    if (too_small || too_large) {
      event.warnings.push_back(
          {"units", fmt::format("a pion has E = {:.3g} GeV and m = {:.3g} GeV, so the record's unit looks "
                                "wrong; try --units {}",
                                energy, mass, too_small ? "gev" : "mev")});
    }
    if (--left == 0) return;
  }
}

void check_choice(const Chosen& chosen, const Selection& selection, Event& event) {
  const Record& record = event.record;
  if (record.kind == Record::Kind::list) return;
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
  if (selection.level == Level::parton && record.kind == Record::Kind::decays && chosen.stand_ins == 0 &&
      std::ranges::any_of(chosen.entries, [&](std::size_t i) { return is_hadron(entries[i].pdg); }) &&
      std::ranges::none_of(chosen.entries, [&](std::size_t i) { return is_parton(entries[i].pdg); })) {
    event.warnings.push_back({"no partons",
                              "--level parton finds no parton that hadronises in this event, so its "
                              "final particles are clustered"});
  }
}

}  // namespace flavjet
