#include "select/select.hpp"

#include <algorithm>

#include "event/checks.hpp"
#include "event/particles.hpp"

namespace flavjet {

namespace {

FourMomentum sum_of_neutrinos(const Record& record, const std::vector<std::size_t>& finals) {
  FourMomentum sum;
  for (const std::size_t entry : finals) {
    if (is_neutrino(record.entries[entry].pdg)) sum = sum + checked_particle(record, entry).p;
  }
  return sum;
}

void remove_particles(Event& event, const auto& is_removed) {
  std::erase_if(event.particles, is_removed);
  for (auto& [level, particles] : event.other_levels) std::erase_if(particles, is_removed);
  if (event.stable_particles) std::erase_if(*event.stable_particles, is_removed);
}

}  // namespace

std::optional<Rejection> select_event(Event& event, const Selection& selection, const LeptonSettings& settings) {
  const Record& record = event.record;
  DecayGraph graph(record, selection);
  const std::vector<std::size_t> finals = choose_particles(event, graph, selection, settings.are_needed());
  if (selection.ignores_prompt_neutrinos) {
    const PromptEntries prompt(graph);
    remove_particles(
        event, [&](const Particle& particle) { return is_neutrino(particle.pdg) && prompt.holds(particle.entry); });
  }
  if (!settings.are_needed()) return std::nullopt;

  const std::vector<DressedLepton> leptons = dressed_leptons(graph, finals, settings.dress, settings.by_angle);
  for (const DressedLepton& lepton : leptons) event.leptons.push_back(lepton.particle);
  if (record.kind == Record::Kind::list && !leptons.empty() &&
      std::ranges::any_of(finals, [&](std::size_t entry) { return is_hadron(record.entries[entry].pdg); })) {
    event.warnings.push_back(
        {"all prompt", "a list does not say which leptons and photons come from hadron decays, so all count as prompt",
         record.momenta->line_of(leptons.front().particle.entry)});
  }

  std::vector<char> removed(record.entries.size());
  const auto remove = [&](const DressedLepton& lepton) {
    for (const int entry : lepton.entries) removed[entry] = 1;
  };
  if (settings.remove) std::ranges::for_each(leptons, remove);
  if (const auto& cuts = settings.boson) {
    const Candidate candidate = cuts->kind == BosonCuts::Kind::z
                                    ? find_z(leptons, *cuts)
                                    : find_w(leptons, sum_of_neutrinos(record, finals), *cuts);
    if (candidate.rejection) return candidate.rejection;
    event.boson = Boson{candidate.p, {}};
    for (const std::size_t i : candidate.leptons) {
      event.boson->leptons.push_back(leptons[i].particle);
      remove(leptons[i]);
    }
  }
  remove_particles(event, [&](const Particle& particle) { return removed[particle.entry] != 0; });
  return std::nullopt;
}

}  // namespace flavjet
