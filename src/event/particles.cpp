#include "event/particles.hpp"

#include "base/error.hpp"
#include "event/checks.hpp"
#include "event/tag_hadrons.hpp"

namespace flavjet {

namespace {

std::vector<Particle> particles_of(const Record& record, const Chosen& chosen, const Selection& selection) {
  if (chosen.entries.size() > max_particles) throw InputError(too_many_particles());
  std::vector<Particle> particles;
  particles.reserve(chosen.entries.size());
  for (const std::size_t entry : chosen.entries) {
    if (!selection.ignores(record.entries[entry].pdg)) particles.push_back(checked_particle(record, entry));
  }
  return particles;
}

}  // namespace

void choose_particles(Event& event, const Selection& selection) {
  DecayGraph graph(event.record, selection);
  const Chosen chosen = choose_entries(graph, selection, selection.level);
  event.particles = particles_of(event.record, chosen, selection);
  if (selection.needs_stable_particles || selection.needs_tags) {
    const Chosen finals = chosen.stand_ins == 0 ? chosen : choose_entries(graph, selection, Level::final);
    if (finals.entries != chosen.entries) event.stable_particles = particles_of(event.record, finals, selection);
    if (selection.needs_tags) event.tags = find_tag_hadrons(graph, finals.entries, selection.tracked);
  }
  check_choice(chosen, selection, event);
  check_unit(event);
  event.lepton_beams = has_lepton_beams(event.record);
}

}  // namespace flavjet
