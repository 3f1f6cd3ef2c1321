#pragma once

#include <vector>

#include "processor/stable_jets.hpp"

namespace flavjet {

/// The quarks and gluons that hadronise are ghosts in the stable jets. A jet has the flavour of its most energetic one.
struct PartonEntry {
  static AlgorithmInfo info() {
    return {.name = "parton",
            .summary = "The most energetic quark or gluon that is ghost-associated to a stable jet",
            .safety = "Unsafe by design: it is the taggers' usual label, and a collinear splitting changes it.",
            .approach = Approach::tags_stable_jets,
            .takes_any = true,
            .keys = {base_key()},
            .configure = [](Algorithm& algorithm, const ClusteringSetup&) { algorithm.level = Level::parton; },
            .tag = tag,
            .tags_with_partons = true};
  }

  static Jets<FourMomentum> tag(StableJets& stable, const Algorithm& algorithm, Observer observer) {
    const std::vector<TagHadron>& partons = stable.tags(algorithm);
    const std::vector<Index>& jets = stable.jets_of_ghosts(partons, algorithm.definition);
    const auto& pseudojets = stable.history(algorithm.definition).pseudojets;
    std::vector<Index> winner(pseudojets.size(), nobody);
    for (Index i = 0; i < std::ssize(jets); ++i) {
      if (jets[i] == nobody) continue;
      Index& so_far = winner[jets[i]];
      if (so_far == nobody || partons[i].particle.p.E > partons[so_far].particle.p.E) so_far = i;
    }
    std::vector<Offer> offers;
    for (Index i = 0; i < std::ssize(jets); ++i) {
      const Party source{i, partons[i].particle.p, partons[i].flavour};
      if (jets[i] == nobody) {
        offers.push_back({Offer::Outcome::in_no_jet, source});
      } else {
        offers.push_back({winner[jets[i]] == i ? Offer::Outcome::taken : Offer::Outcome::outweighed, source, jets[i],
                          pseudojets[jets[i]].p});
      }
    }
    return stable.accept(offers, algorithm, observer);
  }
};

}  // namespace flavjet
