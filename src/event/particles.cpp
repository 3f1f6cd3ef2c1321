#include "event/particles.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "event/checks.hpp"
#include "event/weak_decays.hpp"

namespace flavjet {

namespace {

[[gnu::flatten]] std::vector<Particle> particles_of(const Record& record, const Chosen& chosen,
                                                    const Selection& selection) {
  if (chosen.entries.size() > max_particles) throw InputError(too_many_particles());
  std::vector<Particle> particles;
  particles.reserve(chosen.entries.size());
  for (const std::size_t entry : chosen.entries) {
    const Record::Entry& own = record.entries[entry];
    if (selection.ignores(own.pdg) || is_padding(record, entry)) continue;
    // In place, since copying one just after it is written stalls the processor.
    Particle& particle = particles.emplace_back();
    particle.p = record.momentum(entry);
    particle.pdg = own.pdg;
    particle.id = own.id;
    particle.entry = static_cast<int>(entry);
  }
  // In a loop of its own, so that no conversion waits for the check of the one before it.
  for (Particle& particle : particles) {
    if (!is_physical(particle.p)) particle = checked_particle(record, particle.entry);
  }
  for (const int entry : chosen.oscillated) {
    const auto hadron = std::ranges::lower_bound(particles, entry, {}, &Particle::entry);
    if (hadron != particles.end() && hadron->entry == entry) hadron->pdg = -hadron->pdg;
  }
  return particles;
}

void warn_of_oscillation(const Chosen& chosen, Event& event) {
  const auto tag = std::ranges::find(event.tags, true, &TagHadron::oscillated_in_place);
  if (chosen.oscillated.empty() && tag == event.tags.end()) return;
  event.warnings.push_back(
      {"oscillation",
       "this B has oscillated with no vertex to show it, as in Sherpa 2, so it takes its parent's sign; the signs of "
       "neutral B's with no such parent cannot be known, and --scheme mod2 does not need them",
       event.record.momenta->line_of(chosen.oscillated.empty() ? tag->particle.entry : chosen.oscillated.front())});
}

}  // namespace

std::vector<std::size_t> choose_particles(Event& event, DecayGraph& graph, const Selection& selection,
                                          bool needs_finals) {
  const Chosen chosen = choose_entries(graph, selection, selection.level);
  event.particles = particles_of(event.record, chosen, selection);
  const bool needs_stable_jets = selection.needs_stable_particles || selection.needs_tags;
  Chosen finals;
  if (needs_stable_jets || needs_finals)
    finals = chosen.stand_ins == 0 ? chosen : choose_entries(graph, selection, Level::final);
  if (needs_stable_jets && finals.entries != chosen.entries)
    event.stable_particles = particles_of(event.record, finals, selection);
  if (selection.needs_tags) event.tags = find_tag_hadrons(graph, finals.entries, selection.tracked);
  if (selection.needs_signs && selection.tracked.in_hadrons[bottom]) warn_of_oscillation(chosen, event);
  check_choice(chosen, selection, event);
  for (const Level level : selection.other_levels) {
    Selection at_level = selection;
    at_level.level = level;
    const Chosen other = choose_entries(graph, at_level, level);
    event.other_levels.emplace_back(level, particles_of(event.record, other, at_level));
    if (selection.needs_signs && selection.tracked.in_hadrons[bottom]) warn_of_oscillation(other, event);
    check_choice(other, at_level, event);
  }
  if (selection.needs_parton_tags) {
    for (const Particle& parton : event.at(Level::parton)) {
      if (is_quark_or_gluon(parton.pdg)) event.parton_tags.push_back({parton, selection.tracked.of(parton.pdg)});
    }
  }
  check_unit(event);
  event.beams = beams_of(event.record, chosen);
  return std::move(finals.entries);
}

}  // namespace flavjet
