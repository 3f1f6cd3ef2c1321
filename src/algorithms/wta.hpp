#pragma once

#include <algorithm>
#include <vector>

#include "algorithms/jet_finder.hpp"

namespace flavjet {

/// Reclusters a jet into one with C/A and winner-take-all recombination (arXiv:2205.01117), and gives the particle on
/// whose direction it ends.
template <class P>
Index winning_particle(const History<P>& history, const std::vector<Index>& constituents, const Flavours& flavours,
                       const JetFinder<P>& finder, Index jet, Observer observer) {
  std::vector<Pseudojet<P>> pseudojets;
  pseudojets.reserve(2 * constituents.size());
  for (const Index i : constituents) pseudojets.push_back(history.pseudojets[i]);
  std::vector<Index> winners = constituents;
  // Beside the pseudojets, whose own hardness must stay that of their momenta for the search.
  std::vector<double> sums;
  sums.reserve(2 * constituents.size());
  for (const Pseudojet<P>& particle : pseudojets) sums.push_back(particle.h);
  const auto as_party = [&](Index i) {
    const Pseudojet<P>& particle = history.pseudojets[winners[i]];
    return Party{winners[i], (particle.h > 0 ? sums[i] / particle.h : 1) * rounded(particle.p), flavours[winners[i]]};
  };

  GeneralisedKt<P> distance(pseudojets, finder.geometry(), {Base::ca, radius_range.high, 1});
  with_search(finder.setup().engine, pseudojets, finder.geometry(), distance, [&](auto& search) {
    for (auto live = constituents.size(); live > 1; --live) {
      const Step step = search.next();
      if (step.to_beam()) {
        search.remove(step.a);
        continue;
      }
      const Index harder = sums[step.a] >= sums[step.b] ? step.a : step.b;
      const Index softer = step.a + step.b - harder;
      observer([&] {
        return Decision{.kind = Decision::Kind::win,
                        .a = as_party(harder),
                        .b = as_party(softer),
                        .distance = std::sqrt(finder.geometry().delta2(pseudojets[harder], pseudojets[softer])),
                        .jet = jet};
      });
      pseudojets.push_back(pseudojets[harder]);
      sums.push_back(sums[harder] + sums[softer]);
      winners.push_back(winners[harder]);
      search.merge(step.a, step.b, static_cast<Index>(pseudojets.size()) - 1);
    }
  });
  return winners.back();
}

struct WtaEntry {
  static AlgorithmInfo info() {
    return {.name = "wta",
            .summary =
                "Winner-take-all flavour of Caletti, Larkoski, Marzani and Reichelt; keeps the base algorithm's jets",
            .safety = "Unsafe from order 1, by design: a collinear splitting can change which particle wins.",
            .citations = {{"2205.01117", "winner-take-all flavour"}},
            .approach = Approach::labels_jets,
            .takes_any = true,
            .keys = {base_key()}};
  }

  template <class P>
  static Jets<P> find(JetFinder<P>& finder, const Algorithm& algorithm, Observer observer) {
    Jets<P> jets = finder.base_jets(algorithm);
    const Flavours flavours = finder.flavours(algorithm);
    const auto constituents = jets.constituents();
    jets.flavours.resize(jets.history->pseudojets.size());
    for (std::size_t i = 0; i < jets.size(); ++i) {
      if (std::ranges::none_of(constituents[i], [&](Index k) { return flavours[k].any(); })) continue;
      jets.flavours[jets.passing[i]] =
          flavours[winning_particle(*jets.history, constituents[i], flavours, finder, jets.passing[i], observer)];
    }
    return jets;
  }
};

}  // namespace flavjet
