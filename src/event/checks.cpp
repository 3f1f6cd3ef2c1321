#include "event/checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/text.hpp"
#include "event/angles.hpp"
#include "event/particle_names.hpp"

namespace flavjet {
namespace {

struct KnownMass {
  bool fits(double gev) const { return std::abs(gev / mass - 1) < tolerance; }

  int pdg;
  const char* name;
  double mass;
  double tolerance = 0.1;
};

const KnownMass* known_mass_of(int pdg) {
  static constexpr auto table = std::to_array<KnownMass>({{211, "a pion", 0.1396},
                                                          {111, "a pion", 0.135},
                                                          {321, "a kaon", 0.4937},
                                                          {130, "a kaon", 0.4976},
                                                          {310, "a kaon", 0.4976},
                                                          {2212, "a proton", 0.9383},
                                                          {2112, "a neutron", 0.9396},
                                                          {13, "a muon", 0.1057},
                                                          {15, "a tau", 1.777},
                                                          {411, "a D meson", 1.87},
                                                          {421, "a D meson", 1.865},
                                                          {431, "a D meson", 1.968},
                                                          {511, "a B meson", 5.28},
                                                          {521, "a B meson", 5.28},
                                                          {531, "a B meson", 5.367},
                                                          {5122, "a b baryon", 5.62},
                                                          {4, "a c quark", 1.45, 0.2},
                                                          {5, "a b quark", 4.7, 0.15},
                                                          {6, "a top quark", 173}});
  if (std::abs(pdg) < 4 || pdg == gluon_code) return nullptr;  // Most of a parton-level event.
  const auto* found = std::ranges::find(table, std::abs(pdg), &KnownMass::pdg);
  return found == table.end() ? nullptr : found;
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
                   join(statuses, " or "))});
}

/// Old records give their beams other statuses than 4. They have no parent, run along z and are not clustered.
bool is_unmarked_beam(const Record& record, const Chosen& chosen, std::size_t i) {
  const Record::Entry& entry = record.entries[i];
  if (entry.production_vertex != Record::no_vertex || entry.status == 1 || entry.pdg == 0 || entry.pdg == system_code)
    return false;
  constexpr double widest_crossing_angle = 0.05;
  const FourMomentum p = record.momentum(i);
  return p.pt() <= widest_crossing_angle * std::abs(p.pz) && !std::ranges::binary_search(chosen.entries, i);
}

/// A list has no links, so a hadron that has decayed cannot take the place of its products.
void check_decayed_rows(const Chosen& chosen, const Selection& selection, Event& event) {
  const Record& record = event.record;
  const bool restores_hadrons = selection.level == Level::hadron || selection.level == Level::primary;
  if (chosen.entries.size() == record.entries.size() || (!restores_hadrons && !selection.needs_tags)) return;
  std::set<int> stable;
  for (const std::size_t i : chosen.entries) {
    if (decays_weakly(record.entries[i].pdg)) stable.insert(std::abs(record.entries[i].pdg));
  }
  for (std::size_t i = 0; i < record.entries.size(); ++i) {
    const Record::Entry& row = record.entries[i];
    if (!decays_weakly(row.pdg) || stable.contains(std::abs(row.pdg)) || row.status == status_code::hole) continue;
    if (const Flavour flavour = selection.tracked.of(row.pdg); flavour[bottom] == 0 && flavour[charm] == 0) continue;
    event.warnings.push_back(
        {"decayed row",
         fmt::format("this {} has decayed, and a list does not say into what, so its flavour is lost; give the "
                     "generator's whole record, or a list with such hadrons left stable",
                     particle_name(row.pdg)),
         record.momenta->line_of(i)});
    return;
  }
}

/// Two particles that an accelerator could give, exactly along the axis and against each other.
const Particle* beam_among(const std::vector<Particle>& particles) {
  std::array<const Particle*, 2> on_side{};
  for (const Particle& particle : particles) {
    if (particle.p.pt2() > 0 || particle.p.pz == 0) continue;
    if (std::abs(particle.pdg) == 2212 || is_electron_or_muon(particle.pdg) || is_nucleus(particle.pdg))
      on_side[particle.p.pz > 0 ? 0 : 1] = &particle;
  }
  return on_side[1] != nullptr ? on_side[0] : nullptr;
}

bool is_heavy_quark(int pdg) { return std::abs(pdg) == 4 || std::abs(pdg) == 5; }

const Particle* hadron_beside_its_quark(const std::vector<Particle>& particles) {
  constexpr double beside = 0.8;
  int tries = 16;  // Keeps this linear.
  for (const Particle& quark : particles) {
    if (!is_heavy_quark(quark.pdg) || --tries < 0) continue;
    for (const Particle& hadron : particles) {
      if (std::abs(hadron.pdg) > 400 && is_hadron(hadron.pdg) &&
          quark.pdg * flavour_of(hadron.pdg)[std::abs(quark.pdg) - 1] > 0 && angle_between(quark.p, hadron.p) < beside)
        return &hadron;
    }
  }
  return nullptr;
}

/// A record that has lost its statuses looks like a list, and all its stages would be clustered together.
void check_list_is_final(Event& event) {
  const Particle* const beam = beam_among(event.particles);
  const Particle* const sign = beam != nullptr ? beam : hadron_beside_its_quark(event.particles);
  if (sign == nullptr) return;
  event.warnings.push_back(
      {"whole record",
       fmt::format("{}, so this looks like a generator's whole record, in which momenta count several times; give each "
                   "particle's status, or only the final particles",
                   beam != nullptr
                       ? "the beams are among the particles"
                       : fmt::format("this {} is clustered beside a quark of its flavour", particle_name(sign->pdg))),
       event.record.momenta->line_of(sign->entry)});
}

bool is_kaon_mixture(int pdg) { return pdg == 130 || pdg == 310; }

/// Most generators make a K0 first, which has a flavour. A tau's kaons are no sign of that.
void check_primary_kaons(const Chosen& chosen, Event& event) {
  const auto& entries = event.record.entries;
  for (const std::size_t i : chosen.entries) {
    if (!is_kaon_mixture(entries[i].pdg)) continue;
    const auto parent = std::ranges::find(entries, entries[i].production_vertex, &Record::Entry::end_vertex);
    if (parent != entries.end() && std::abs(parent->pdg) == tau_code) continue;
    event.warnings.push_back({"light flavours",
                              "this K0S or K0L comes from no other hadron, as in Herwig, so its d and s are lost even "
                              "at the primary level; --level parton keeps them",
                              event.record.momenta->line_of(i)});
    return;
  }
}

/// K0S and K0L have no definite flavour, and a weak decay changes one.
void check_light_flavours(const Chosen& chosen, const Selection& selection, Event& event) {
  const Record& record = event.record;
  const auto& tracked = selection.tracked.in_hadrons;
  if (!tracked[0] && !tracked[1] && !tracked[2]) return;
  const auto is_mixture = [&](std::size_t i) { return is_kaon_mixture(record.entries[i].pdg); };
  const auto has_decayed_weakly = [](const Record::Entry& entry) {
    constexpr std::array strange{130, 310, 321, 3112, 3122, 3222, 3312, 3322, 3334};
    return entry.status == status_code::decayed &&
           (decays_weakly(entry.pdg) || std::ranges::binary_search(strange, std::abs(entry.pdg)));
  };
  const bool is_record = record.kind == Record::Kind::decays;
  if (is_record && selection.level == Level::parton) return;
  if (is_record && selection.level == Level::primary) return check_primary_kaons(chosen, event);
  if (std::ranges::none_of(chosen.entries, is_mixture) && std::ranges::none_of(record.entries, has_decayed_weakly))
    return;
  event.warnings.push_back(
      {"light flavours", fmt::format("d, u and s are not conserved in these hadrons, since K0S and K0L carry none and "
                                     "weak decays change them; --level primary keeps them{}",
                                     is_record ? "" : ", but needs the generator's whole record")});
}

/// Many partons hadronise together, and with one mother for each hadron all but one of them lead nowhere.
void check_partons_are_linked(const Chosen& chosen, const Selection& selection, const Record& record) {
  double of_partons = 0;
  double of_finals = 0;
  for (const std::size_t i : chosen.entries) of_partons += record.momentum(i).E;
  for (std::size_t i = 0; i < record.entries.size(); ++i)
    of_finals += selection.is_final(record.entries[i].status) ? record.momentum(i).E : 0;
  if (of_partons >= (1 - 1e-3) * of_finals) return;
  throw InputError(
      fmt::format("with one mother for each particle, --level parton finds only {:.4g} of the event's {:.4g} GeV; give "
                  "them all, as mothers",
                  of_partons, of_finals));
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
    const std::string advice = record.momenta->advice(entry);
    throw InputError(unphysical(p) + (advice.empty() ? "" : ". " + advice), record.momenta->line_of(entry));
  }
  return {p, record.entries[entry].pdg, record.entries[entry].id, static_cast<int>(entry)};
}

Beams beams_of(const Record& record, const Chosen& chosen) {
  std::optional<Beams> first;
  for (std::size_t i = 0; i < record.entries.size() && record.has_statuses; ++i) {
    const Record::Entry& entry = record.entries[i];
    const bool is_marked =
        record.kind == Record::Kind::hard_process ? entry.status < 0 : entry.status == status_code::beam;
    if (!is_marked && !is_unmarked_beam(record, chosen, i)) continue;
    const bool is_hadronic = is_hadron(entry.pdg) || is_nucleus(entry.pdg) || (is_marked && is_parton(entry.pdg));
    const Beams kind = is_electron_or_muon(entry.pdg) ? Beams::leptons : is_hadronic ? Beams::hadrons : Beams::unknown;
    if (first) return kind == *first ? kind : Beams::unknown;
    first = kind;
  }
  return Beams::unknown;
}

void check_unit(Event& event) {
  const Record& record = event.record;
  if (record.unit_is_forced) return;
  constexpr int enough = 4;
  int tested = 0;
  int wrong = 0;
  std::string evidence;
  for (const Particle& particle : event.particles) {
    const KnownMass* known = known_mass_of(particle.pdg);
    if (known == nullptr) continue;
    const double mass = record.gev_per_unit * record.momenta->of(particle.entry, true).mass;
    const bool too_small =
        record.gev_per_unit < 1 && (known->fits(1000 * mass) || (known->fits(mass) && particle.p.E < mass / 2));
    if (too_small || (known->fits(mass / 1000) && particle.p.E >= mass * (1 - known->tolerance))) {
      ++wrong;
      evidence =
          fmt::format("{} has E = {:.3g} GeV and m = {:.3g} GeV, so the unit looks wrong; if it is {}", known->name,
                      particle.p.E, mass, too_small ? "GeV, try --units gev" : "MeV, try --units mev");
    }
    if (++tested == enough) break;
  }
  if (wrong > 0 && 2 * wrong >= tested) event.warnings.push_back({"units", evidence});
}

void check_choice(const Chosen& chosen, const Selection& selection, Event& event) {
  const Record& record = event.record;
  const auto& entries = record.entries;
  const auto warn_of = [&](std::size_t entry, const char* kind, std::string text) {
    event.warnings.push_back({kind, std::move(text), record.momenta->line_of(entry)});
  };
  if (chosen.hole) {
    warn_of(
        *chosen.hole, "holes",
        fmt::format("particles with a negative status ({}), such as a medium's holes, are left out and not subtracted",
                    entries[*chosen.hole].status));
  }
  if (chosen.final_parent) {
    warn_of(
        *chosen.final_parent, "final parent",
        fmt::format("this particle ({}) is final but has final descendants; it stands for them, and they are left out",
                    entries[*chosen.final_parent].pdg));
  }
  event.has_final_particle =
      record.kind == Record::Kind::list
          ? !chosen.entries.empty()
          : std::ranges::any_of(chosen.entries, [&](std::size_t i) { return selection.is_final(entries[i].status); }) ||
                std::ranges::any_of(entries,
                                    [&](const Record::Entry& entry) { return selection.is_final(entry.status); });
  if (!event.has_final_particle) {
    for (const Record::Entry& entry : entries) event.statuses.insert(entry.status);
  }
  check_light_flavours(chosen, selection, event);
  if (record.kind == Record::Kind::list) {
    check_list_is_final(event);
    return check_decayed_rows(chosen, selection, event);
  }
  if (record.has_only_first_mothers && selection.level == Level::parton)
    check_partons_are_linked(chosen, selection, record);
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
