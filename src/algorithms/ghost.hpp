#pragma once

#include <vector>

#include "processor/stable_jets.hpp"

namespace flavjet {

/// Ghost association: a stable jet has the tag hadrons that cluster into it when they are made infinitely soft.
struct GhostEntry {
  static AlgorithmInfo info() {
    return {.name = "ghost",
            .summary = "The b and c hadrons that are ghost-associated to a stable jet, as in CMS and Rivet",
            .safety = "Unsafe by design: it is the experiments' tag, and a soft quark pair changes it.",
            .citations = {les_houches_study},
            .approach = Approach::tags_stable_jets,
            .takes_any = true,
            .keys = {base_key(), {"ptmin", "pt (E in e+e-) that a tag hadron must be above, in GeV", "0"}},
            .tag = tag};
  }

  static Jets<FourMomentum> tag(StableJets& stable, const Algorithm& algorithm, Observer observer) {
    const double ptmin = key_number(algorithm.keys, "ptmin");
    const std::vector<Index>& jets = stable.jets_of_ghosts(stable.tags(), algorithm.definition);
    std::vector<Offer> offers;
    for (Index i = 0; i < std::ssize(jets); ++i) {
      const Party source{i, stable.tags()[i].particle.p, stable.tags()[i].flavour};
      if (stable.geometry().hardness(source.p) <= ptmin) {
        offers.push_back({.outcome = Offer::Outcome::too_soft, .source = source, .limit = ptmin});
      } else if (jets[i] == nobody) {
        offers.push_back({Offer::Outcome::in_no_jet, source});
      } else {
        offers.push_back(
            {Offer::Outcome::taken, source, jets[i], stable.history(algorithm.definition).pseudojets[jets[i]].p});
      }
    }
    return stable.tagged_with(std::move(offers), algorithm, observer);
  }
};

}  // namespace flavjet
