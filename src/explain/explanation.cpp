#include "explain/explanation.hpp"

#include <map>

namespace flavjet {
namespace {

/// Numbers the sums of particles from the particle count up, in the order in which the reader meets them.
void renumber(Account& account, Index particle_count) {
  std::map<Index, Index> numbers;
  const auto renumbered = [&](Index& id) {
    if (id >= particle_count)
      id = numbers.emplace(id, particle_count + static_cast<Index>(numbers.size())).first->second;
  };
  for (Decision& decision : account.decisions) {
    for (Party* side : {&decision.a, &decision.b, &decision.result, &decision.other_result}) renumbered(side->id);
    renumbered(decision.jet);
  }
  for (ExplainedJet& jet : account.jets) renumbered(jet.id);
}

}  // namespace

Explanation::Explanation(const ClusteredEvent& clustered, const std::vector<Algorithm>& algorithms,
                         const ClusteringSetup& setup, const TrackedFlavours& tracked)
    : index(clustered.index), number(clustered.number()), event(clustered.event), geometry(setup.collider) {
  for (const Particle& particle : event.particles) flavours.push_back(tracked.of(particle.pdg));
  for (std::size_t at = 0; at < algorithms.size(); ++at) {
    const Algorithm& algorithm = algorithms[at];
    const auto& jets = clustered.jets[at];
    Account account{algorithm, clustered.traces[at].decisions, {}};
    const auto constituents = jets.constituents();
    for (std::size_t jet = 0; jet < jets.size(); ++jet) {
      Flavour sum;
      for (const Index i : constituents[jet]) sum = add(sum, under(algorithm.scheme, flavours[i]), algorithm.scheme);
      account.jets.push_back({jets.passing[jet], jets.momentum(jet), jets.flavour(jet), sum, constituents[jet]});
    }
    renumber(account, static_cast<Index>(event.particles.size()));
    accounts.push_back(std::move(account));
  }
}

std::string_view name_of(Decision::Kind kind) {
  constexpr std::array<std::string_view, 12> names{"merge",      "beam",       "search",  "candidate",
                                                   "neutralise", "accumulate", "isolate", "annihilate",
                                                   "assign",     "discard",    "groom",   "keep"};
  return names.at(static_cast<std::size_t>(kind));
}

}  // namespace flavjet
