#pragma once

#include <algorithm>
#include <vector>

#include "processor/jet_finder.hpp"
#include "shapes/recluster.hpp"

namespace flavjet {

/// The particle that wins when a jet is reclustered with C/A and winner-take-all recombination (arXiv:2205.01117).
template <class P>
Index wta_particle(const History<P>& history, const std::vector<Index>& constituents, const Flavours& flavours,
                   const JetFinder<P>& finder, Index jet, Observer observer) {
  std::vector<Pseudojet<P>> particles(constituents.size());
  std::ranges::transform(constituents, particles.begin(), [&](Index i) { return history.pseudojets[i]; });
  const auto place = [&](const Winner& winner) { return history.pseudojets[constituents[winner.particle]]; };
  const auto as_party = [&](const Winner& winner) {
    const Index id = constituents[winner.particle];
    return Party{id, (place(winner).h > 0 ? winner.h / place(winner).h : 1) * rounded(place(winner).p), flavours[id]};
  };
  const auto report = [&](const Winner& harder, const Winner& softer) {
    observer([&] {
      return Decision{.kind = Decision::Kind::win,
                      .a = as_party(harder),
                      .b = as_party(softer),
                      .distance = std::sqrt(finder.geometry().delta2(place(harder), place(softer))),
                      .jet = jet};
    });
    return true;
  };
  const auto cambridge = [](double /*h*/) { return 1.0; };
  return constituents[winning_particle(std::move(particles), finder.geometry(), finder.setup().engine, cambridge,
                                       report)];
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
    Jets<P> jets = finder.flavourless(finder.base_jets(algorithm));
    const Flavours flavours = finder.flavours(algorithm);
    const auto constituents = jets.constituents();
    for (std::size_t i = 0; i < jets.size(); ++i) {
      if (std::ranges::none_of(constituents[i], [&](Index k) { return flavours[k].any(); })) continue;
      jets.flavours[jets.passing[i]] =
          flavours[wta_particle(*jets.history, constituents[i], flavours, finder, jets.passing[i], observer)];
    }
    return jets;
  }
};

}  // namespace flavjet
