#include "processor/clustered_event.hpp"

#include <fmt/format.h>

namespace flavjet {

ClusteredEvent::ClusteredEvent(std::int64_t at, const Event& selected, const JetSettings& chosen,
                               Workspace<FourMomentum>& workspace)
    : index(at),
      event(selected),
      settings(chosen),
      jets(workspace.list<Jets<FourMomentum>>(0)),
      workspace_(workspace),
      finder_(jet_finder_for(workspace, settings.setup, event.particles, settings.selection.tracked)),
      stable_jets_(workspace,
                   event.stable_particles ? stable_finder_.emplace(jet_finder_for(workspace, settings.setup,
                                                                                  *event.stable_particles, {0, 0}))
                                          : finder_,
                   event) {
  const ClusteringSetup& setup = settings.setup;
  flavours = finder_.particle_flavours();
  std::vector<JetFinder<FourMomentum>> other_finders;
  const auto finder_at = [&](Level level) -> JetFinder<FourMomentum>& {
    const auto other = static_cast<std::size_t>(std::ranges::find(settings.selection.other_levels, level) -
                                                settings.selection.other_levels.begin());
    if (other >= event.other_levels.size()) return finder_;
    while (other_finders.size() <= other)
      other_finders.push_back(jet_finder_for(workspace, setup, event.other_levels[other_finders.size()].second,
                                             settings.selection.tracked));
    return other_finders[other];
  };

  for (const Algorithm& algorithm : settings.algorithms) {
    const Observer observer{settings.traced ? &traces.emplace_back() : nullptr};
    if (algorithm.info->tag != nullptr) {
      jets.push_back(algorithm.info->tag(stable_jets_, algorithm, observer));
    } else {
      JetFinder<FourMomentum>& finder = finder_at(algorithm.level);
      finder.set_cuts(algorithm.on_stable_jets ? setup.cuts_for_stable_labels() : setup.cuts);
      jets.push_back(finder.find(algorithm, observer));
      if (algorithm.on_stable_jets) jets.back() = stable_jets_.labelled_by(jets.back(), algorithm, observer);
    }
    jets.back().cut_on_eta(setup.etamax);
  }
}

const std::vector<Index>& ClusteredEvent::jet_of_each(std::size_t algorithm) const {
  std::vector<Index>& jet_of = workspace_.list<Index>(0);
  jets[algorithm].history->find_jet_of_each(jets[algorithm].passing, jet_of);
  return jet_of;
}

const std::vector<Index>& ClusteredEvent::constituents(std::size_t algorithm, std::size_t jet) const {
  opened_.resize(jets.size());
  auto& lists = opened_[algorithm].constituents;
  if (lists.empty()) lists = jets[algorithm].constituents();
  return lists[jet];
}

const std::vector<Index>& ClusteredEvent::matches(std::size_t algorithm) const {
  const Algorithm& owner = settings.algorithms[algorithm];
  if (owner.info->tags_with_partons) return stable_jets_.jets_of_ghosts(event.parton_tags, owner.definition);
  opened_.resize(jets.size());
  std::vector<Index>& found = opened_[algorithm].matches;
  for (const Jets<FourMomentum>* const own = jets[algorithm].own; own != nullptr && found.size() < own->size();) {
    const Offer offer = stable_jets_.offer_of(*own, found.size(), owner);
    found.push_back(offer.outcome == Offer::Outcome::taken ? offer.jet : nobody);
  }
  return found;
}

OpenJet& ClusteredEvent::inside(std::size_t algorithm, std::size_t jet) const {
  opened_.resize(jets.size());
  std::vector<OpenJet>& insides = opened_[algorithm].insides;
  if (!insides.empty()) return insides[jet];

  const Algorithm& owner = settings.algorithms[algorithm];
  const Jets<FourMomentum>& own = jets[algorithm];
  Trees<FourMomentum>& trees = this->trees(algorithm);
  std::span<const Flavour> of_branches;
  if (owner.branches == Branches::as_merged) of_branches = own.flavours;
  if (owner.branches == Branches::summed) {
    std::vector<Flavour>& sums = workspace_.list<Flavour>(0);
    sums.assign(own.flavours.begin(), own.flavours.end());
    for (const Index top : own.passing) {
      trees.for_each_step(top,
                          [&](const Step& step) { sums[step.merged] = add(sums[step.a], sums[step.b], owner.scheme); });
    }
    of_branches = sums;
  }
  const double radius = settings.setup.radius_for_grooming(owner.definition);
  insides.reserve(own.size());
  for (const Index top : own.passing) insides.emplace_back(trees, top, radius, settings.setup.soft_drop, of_branches);
  return insides[jet];
}

std::string lack_of_branch_flavours(const std::vector<Algorithm>& algorithms) {
  std::vector<std::string> names;
  bool some_are_stable = false;
  for (const Algorithm& algorithm : algorithms) {
    if (algorithm.branches != Branches::no_value) continue;
    names.push_back(quote(algorithm.name));
    some_are_stable = some_are_stable || algorithm.on_stable_jets;
  }
  if (names.empty()) return {};
  return fmt::format("{} {} no flavour to the branches inside a jet; -a ifn:tree=ca does{}", list_choices(names, "and"),
                     names.size() == 1 ? "gives" : "give",
                     some_are_stable ? ", on its own jets and not on stable ones" : "");
}

}  // namespace flavjet
