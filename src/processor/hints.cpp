#include "processor/hints.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "event/particle_names.hpp"

namespace flavjet {
namespace {

/// A jet that is mostly a prompt lepton. Walks the record only if some jet is mostly a lepton.
std::optional<Warning> lepton_jet_warning(const ClusteredEvent& clustered, const JetSettings& settings) {
  for (std::size_t algorithm = 0; algorithm < clustered.jets.size() && !settings.leptons.remove; ++algorithm) {
    const Jets<FourMomentum>& jets = clustered.jets[algorithm];
    if (jets.size() == 0 || (algorithm > 0 && jets.history == clustered.jets[algorithm - 1].history)) continue;
    const auto& pseudojets = jets.history->pseudojets;
    const std::vector<Particle>& particles = clustered.particles_of(algorithm);
    const double least = pseudojets[jets.passing.back()].h / 2;
    std::vector<Index> homes;
    for (std::size_t i = 0; i < particles.size(); ++i) {
      if (!is_electron_or_muon(particles[i].pdg) || pseudojets[i].h <= least) continue;
      if (homes.empty()) homes = jets.history->jet_of_each(jets.passing);
      if (homes[i] == nobody || 2 * pseudojets[i].h <= pseudojets[jets.passing[homes[i]]].h) continue;
      const Record& record = clustered.event.record;
      DecayGraph graph(record, settings.selection);
      if (!PromptEntries(graph).holds(particles[i].entry)) continue;
      return Warning{
          "lepton jet",
          fmt::format("jet {} of event {} is mostly a prompt {}; --leptons remove takes such leptons out of the jets",
                      homes[i], clustered.index, particle_name(particles[i].pdg)),
          record.momenta->line_of(particles[i].entry)};
    }
  }
  return std::nullopt;
}

/// A jet that holds the b or c hadron which a tagger is meant to infer.
std::optional<Warning> giveaway_warning(const ClusteredEvent& clustered, const JetSettings& settings) {
  for (std::size_t algorithm = 0; algorithm < clustered.jets.size(); ++algorithm) {
    const Jets<FourMomentum>& jets = clustered.jets[algorithm];
    const std::vector<Particle>& particles = clustered.particles_of(algorithm);
    std::vector<Index> homes;
    for (std::size_t i = 0; i < particles.size(); ++i) {
      const Flavour flavour = settings.selection.tracked.of(particles[i].pdg);
      if ((flavour[bottom] == 0 && flavour[charm] == 0) || !is_hadron(particles[i].pdg)) continue;
      if (homes.empty()) homes = jets.history->jet_of_each(jets.passing);
      if (homes[i] == nobody) continue;
      const Record& record = clustered.event.record;
      const bool is_restored = record.entries[particles[i].entry].end_vertex != Record::no_vertex;
      return Warning{
          "giveaway",
          fmt::format(
              "the particles of jet {} of event {} include the hadron {}, which gives its label away to a tagger; {}",
              homes[i], clustered.index, particle_name(particles[i].pdg),
              is_restored ? "--jets stable writes the decay products" : "the input has left it stable"),
          record.momenta->line_of(particles[i].entry)};
    }
  }
  return std::nullopt;
}

/// Neutrinos that an --ignore list has let back in.
std::optional<Warning> neutrino_warning(const Event& event, const JetSettings& settings) {
  if (!settings.may_have_lost_default_ignore) return std::nullopt;
  const auto neutrino = std::ranges::find_if(event.stable(), is_neutrino, &Particle::pdg);
  if (neutrino == event.stable().end()) return std::nullopt;
  return Warning{
      "neutrinos",
      "--ignore replaces the default list, so neutrinos are clustered; add the word neutrinos to leave them out",
      event.record.momenta->line_of(neutrino->entry)};
}

/// A run that takes a W's lepton out of the jets seldom means to leave its neutrino in.
std::optional<Warning> prompt_neutrino_warning(const Event& event, const JetSettings& settings) {
  if (!(settings.leptons.remove || settings.leptons.boson) || !settings.selection.ignored.empty()) return std::nullopt;
  DecayGraph graph(event.record, settings.selection);
  const PromptEntries prompt(graph);
  for (const Particle& particle : event.stable()) {
    if (!is_neutrino(particle.pdg) || !prompt.holds(particle.entry)) continue;
    return Warning{"prompt neutrino",
                   "this prompt neutrino, as from a W, is clustered although the leptons are not, and may be a jet; "
                   "--ignore neutrinos, the default, leaves it out",
                   event.record.momenta->line_of(particle.entry)};
  }
  return std::nullopt;
}

/// Tags know only b and c, and by default only b in hadrons, while the other algorithms take all that partons carry.
std::optional<Warning> uneven_tracking_warning(const Event& event, const JetSettings& settings) {
  const auto is_tag = [](const Algorithm& algorithm) { return algorithm.info->tag != nullptr; };
  if (!settings.selection.needs_tags || std::ranges::all_of(settings.algorithms, is_tag)) return std::nullopt;
  const TrackedFlavours& tracked = settings.selection.tracked;
  const bool tags_charm = tracked.in_hadrons[charm] || std::ranges::none_of(event.stable(), is_hadron, &Particle::pdg);
  for (const Particle& particle : event.particles) {
    const Flavour flavour = tracked.of(particle.pdg);
    for (std::size_t q = 0; q < quark_count; ++q) {
      if (flavour[q] == 0 || q == bottom || (q == charm && tags_charm)) continue;
      return Warning{"uneven tracking",
                     fmt::format("{} tracks {} here and {} does not, so their labels differ for that alone; with "
                                 "--flavours b or bc all track the same",
                                 quote(std::ranges::find_if_not(settings.algorithms, is_tag)->name), quark_letters[q],
                                 quote(std::ranges::find_if(settings.algorithms, is_tag)->name))};
    }
  }
  return std::nullopt;
}

}  // namespace

void Traps::look_at(const ClusteredEvent& clustered, std::vector<Warning>& warnings) const {
  const auto add = [&](std::optional<Warning> warning) {
    if (warning) warnings.push_back(std::move(*warning));
  };
  add(neutrino_warning(clustered.event, settings_));
  if (seeks_prompt_neutrino_) add(prompt_neutrino_warning(clustered.event, settings_));
  if (seeks_uneven_tracking_) add(uneven_tracking_warning(clustered.event, settings_));
  if (clustered.event.given_jets) return;  // They hold no particles.
  if (seeks_lepton_jet_) add(lepton_jet_warning(clustered, settings_));
  if (seeks_giveaway_) add(giveaway_warning(clustered, settings_));
}

std::optional<Warning> Traps::of_beams(const Event& event) const {
  if (settings_.algorithms.empty()) return std::nullopt;
  if (event.beams == Beams::leptons && settings_.setup.collider == Collider::pp)
    return Warning{"beams", "the beams are leptons, but the distances are those of pp; --ee may be what you want"};
  if (event.beams == Beams::hadrons && settings_.setup.collider == Collider::ee)
    return Warning{"beams",
                   "the beams are hadrons, but --ee takes the distances of e+e-; leave it out for those of pp"};
  return std::nullopt;
}

void Traps::was_shown(const Warning& warning) {
  if (warning.kind == "lepton jet") seeks_lepton_jet_ = false;
  if (warning.kind == "giveaway") seeks_giveaway_ = false;
  if (warning.kind == "prompt neutrino") seeks_prompt_neutrino_ = false;
  if (warning.kind == "uneven tracking") seeks_uneven_tracking_ = false;
}

}  // namespace flavjet
