#include "processor/hints.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "event/particle_names.hpp"

namespace flavjet {
namespace {

/// A jet that is mostly a prompt lepton. Walks the record only if some jet is mostly a lepton.
std::optional<Warning> lepton_jet_warning(const ClusteredEvent& clustered, const JetSettings& settings) {
  if (settings.leptons.remove || clustered.event.given_jets) return std::nullopt;
  for (std::size_t algorithm = 0; algorithm < clustered.jets.size(); ++algorithm) {
    const Jets<FourMomentum>& jets = clustered.jets[algorithm];
    if (jets.size() == 0 || (algorithm > 0 && jets.history == clustered.jets[algorithm - 1].history)) continue;
    const auto& pseudojets = jets.history->pseudojets;
    const std::vector<Particle>& particles = clustered.particles_of(algorithm);
    const double least = pseudojets[jets.passing.back()].h / 2;
    std::span<const Index> jet_of;
    for (std::size_t i = 0; i < particles.size(); ++i) {
      if (!is_electron_or_muon(particles[i].pdg) || pseudojets[i].h <= least) continue;
      if (jet_of.empty()) jet_of = clustered.jet_of_each(algorithm);
      if (jet_of[i] == nobody || 2 * pseudojets[i].h <= pseudojets[jets.passing[jet_of[i]]].h) continue;
      const Record& record = clustered.event.record;
      DecayGraph graph(record, settings.selection);
      if (!PromptEntries(graph).holds(particles[i].entry)) continue;
      return Warning{
          "lepton jet",
          fmt::format("jet {} of event {} is mostly a prompt {}; --leptons remove takes such leptons out of the jets",
                      jet_of[i], clustered.index, particle_name(particles[i].pdg)),
          record.momenta->line_of(particles[i].entry)};
    }
  }
  return std::nullopt;
}

/// A jet that holds the b or c hadron which a tagger is meant to infer.
std::optional<Warning> giveaway_warning(const ClusteredEvent& clustered, const JetSettings& settings) {
  if (!settings.writes_particles) return std::nullopt;
  for (std::size_t algorithm = 0; algorithm < clustered.jets.size(); ++algorithm) {
    const std::vector<Particle>& particles = clustered.particles_of(algorithm);
    std::span<const Index> jet_of;
    for (std::size_t i = 0; i < particles.size(); ++i) {
      const Flavour flavour = settings.selection.tracked.of(particles[i].pdg);
      if ((flavour[bottom] == 0 && flavour[charm] == 0) || !is_hadron(particles[i].pdg)) continue;
      if (jet_of.empty()) jet_of = clustered.jet_of_each(algorithm);
      if (jet_of[i] == nobody) continue;
      const Record& record = clustered.event.record;
      const bool is_restored = record.entries[particles[i].entry].end_vertex != Record::no_vertex;
      return Warning{
          "giveaway",
          fmt::format(
              "the particles of jet {} of event {} include the hadron {}, which gives its label away to a tagger; {}",
              jet_of[i], clustered.index, particle_name(particles[i].pdg),
              is_restored ? "--jets stable writes the decay products" : "the input has left it stable"),
          record.momenta->line_of(particles[i].entry)};
    }
  }
  return std::nullopt;
}

/// Neutrinos that an --ignore list has let back in.
std::optional<Warning> neutrino_warning(const ClusteredEvent& clustered, const JetSettings& settings) {
  const Event& event = clustered.event;
  if (!settings.may_have_lost_default_ignore) return std::nullopt;
  const auto neutrino = std::ranges::find_if(event.stable(), is_neutrino, &Particle::pdg);
  if (neutrino == event.stable().end()) return std::nullopt;
  return Warning{
      "neutrinos",
      "--ignore replaces the default list, so neutrinos are clustered; add the word neutrinos to leave them out",
      event.record.momenta->line_of(neutrino->entry)};
}

/// A run that takes a W's lepton out of the jets seldom means to leave its neutrino in.
std::optional<Warning> prompt_neutrino_warning(const ClusteredEvent& clustered, const JetSettings& settings) {
  const Event& event = clustered.event;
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
std::optional<Warning> uneven_tracking_warning(const ClusteredEvent& clustered, const JetSettings& settings) {
  const Event& event = clustered.event;
  const auto is_tag = [](const Algorithm& algorithm) { return algorithm.info->tag != nullptr; };
  if (!settings.selection.needs_tags || std::ranges::all_of(settings.algorithms, is_tag)) return std::nullopt;
  // Whoever chooses an algorithm's level means it to see other things.
  if (std::ranges::any_of(settings.algorithms, &Algorithm::has_own_level)) return std::nullopt;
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
                                 quote(std::ranges::find_if(settings.algorithms, [](const Algorithm& one) {
                                         return one.info->tags_with_hadrons();
                                       })->name))};
    }
  }
  return std::nullopt;
}

/// A list does not say what comes from what.
std::optional<Warning> links_warning(const ClusteredEvent& clustered, const JetSettings& settings) {
  const Event& event = clustered.event;
  if (event.record.kind != Record::Kind::list && event.record.vertex_count > 0) return std::nullopt;
  if (event.record.kind == Record::Kind::hard_process || event.particles.empty()) return std::nullopt;
  std::vector<std::string> in_need;
  for (const Algorithm& algorithm : settings.algorithms) {
    const bool undoes_stages = algorithm.level == Level::parton || algorithm.level == Level::primary;
    if ((algorithm.has_own_level && undoes_stages) || algorithm.info->tags_with_partons)
      in_need.push_back(quote(algorithm.text));
  }
  if (settings.selection.ignores_prompt_neutrinos) in_need.emplace_back("--ignore prompt-neutrinos");
  if (settings.writes_origins) in_need.emplace_back("origin");
  if (settings.writes_classes && std::ranges::any_of(event.particles, is_hadron, &Particle::pdg))
    in_need.emplace_back("the tau class of pdg");
  if (in_need.empty()) return std::nullopt;
  return Warning{"no links", fmt::format("{} need{} the links of a generator's whole record, and this input has none, "
                                         "so each particle is taken as it stands",
                                         list_choices(in_need, "and"), in_need.size() == 1 ? "s" : "")};
}

}  // namespace

std::vector<std::string> hints_for_settings(const JetSettings& settings) {
  std::vector<std::string> hints;
  for (const Algorithm& algorithm : settings.algorithms) {
    if (!algorithm.hazard.empty() && std::ranges::count(hints, algorithm.warning()) == 0)
      hints.push_back(algorithm.warning());
  }
  for (const std::string& text : warnings_of_repeats(settings.algorithms)) hints.push_back(text);
  return hints;
}

void add_hints_for_jets(const ClusteredEvent& clustered, const std::set<std::string, std::less<>>& given,
                        std::vector<Warning>& warnings) {
  using Check = std::optional<Warning> (*)(const ClusteredEvent&, const JetSettings&);
  static constexpr auto checks =
      std::to_array<std::pair<std::string_view, Check>>({{"neutrinos", neutrino_warning},
                                                         {"prompt neutrino", prompt_neutrino_warning},
                                                         {"uneven tracking", uneven_tracking_warning},
                                                         {"lepton jet", lepton_jet_warning},
                                                         {"giveaway", giveaway_warning},
                                                         {"no links", links_warning}});
  for (const auto& [kind, check] : checks) {
    if (given.contains(kind)) continue;
    if (auto warning = check(clustered, clustered.settings)) warnings.push_back(std::move(*warning));
  }
}

void add_hint_for_beams(Event& event, const JetSettings& settings) {
  if (settings.algorithms.empty()) return;
  if (event.beams == Beams::leptons && settings.setup.collider == Collider::pp)
    event.warnings.push_back(
        {"beams", "the beams are leptons, but the distances are those of pp; --ee may be what you want"});
  if (event.beams == Beams::hadrons && settings.setup.collider == Collider::ee)
    event.warnings.push_back(
        {"beams", "the beams are hadrons, but --ee takes the distances of e+e-; leave it out for those of pp"});
}

}  // namespace flavjet
