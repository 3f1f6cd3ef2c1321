#include "compare/matching.hpp"

#include <algorithm>
#include <map>

namespace flavjet {
namespace {

/// Which of the kept jets each particle is in, and the sum of its particles' hardness for each jet.
struct Membership {
  Membership(const Jets<FourMomentum>& jets, std::size_t leading) : sums(std::min(leading, jets.size())) {
    homes = jets.history->homes({jets.passing.begin(), jets.passing.begin() + std::ssize(sums)});
    homes.resize(jets.history->particle_count);
    for (std::size_t i = 0; i < homes.size(); ++i) {
      if (homes[i] != nobody) sums[homes[i]] += jets.history->pseudojets[i].h;
    }
  }

  std::vector<double> sums;
  std::vector<Index> homes;
};

std::vector<MatchedJet> match(const Jets<FourMomentum>& jets, const Membership& own, const Membership& reference) {
  std::map<std::pair<Index, Index>, double> shared;
  for (std::size_t i = 0; i < own.homes.size(); ++i) {
    if (own.homes[i] != nobody && reference.homes[i] != nobody)
      shared[{own.homes[i], reference.homes[i]}] += jets.history->pseudojets[i].h;
  }
  std::vector<std::pair<std::pair<Index, Index>, double>> overlaps(shared.begin(), shared.end());
  std::ranges::stable_sort(overlaps, [](const auto& a, const auto& b) { return a.second > b.second; });

  std::vector<MatchedJet> matched;
  matched.reserve(own.sums.size());
  for (std::size_t jet = 0; jet < own.sums.size(); ++jet)
    matched.push_back({jets.history->pseudojets[jets.passing[jet]].h, jets.flavour(jet)});
  std::vector<char> taken(reference.sums.size());
  for (const auto& [pair, hardness] : overlaps) {
    const auto [jet, partner] = pair;
    if (matched[jet].partner != nobody || taken[partner] != 0) continue;
    if (2 * hardness < std::min(own.sums[jet], reference.sums[partner])) continue;
    matched[jet].partner = partner;
    taken[partner] = 1;
  }
  return matched;
}

}  // namespace

MatchedEvent match_jets(const ClusteredEvent& clustered, std::size_t leading) {
  MatchedEvent event{clustered.index, clustered.event.number, clustered.event.weight, {}};
  const Membership reference(clustered.jets.front(), leading);
  event.jets.push_back(match(clustered.jets.front(), reference, reference));
  for (std::size_t i = 1; i < clustered.jets.size(); ++i) {
    event.jets.push_back(match(clustered.jets[i], Membership(clustered.jets[i], leading), reference));
  }
  return event;
}

}  // namespace flavjet
