#pragma once

#include <fmt/core.h>

#include "algorithms/ghs_dressing.hpp"
#include "algorithms/jet_finder.hpp"
#include "base/error.hpp"

namespace flavjet {

struct GhsEntry {
  static constexpr Citation paper{"2208.11138", "flavour dressing"};

  static AlgorithmInfo info() {
    return {.name = "ghs",
            .summary = "Flavour dressing of Gauld, Huss and Stagnitto; keeps the base algorithm's jets",
            .safety =
                "Passed irc --check through order 6, which is no proof, with its defaults and a jet cut. In pp it is "
                "marginally unsafe from order 3 with omega=0.",
            .citations = {paper},
            .approach = Approach::labels_jets,
            .keys = {base_key(), alpha_key("1"), omega_key("2"), ptcut_key()},
            .configure = configure};
  }

  static KeyInfo ptcut_key() {
    KeyInfo key{"ptcut", "least pt (E in e+e-) of a hard jet, in GeV; at most the jet cut", "the jet cut"};
    key.default_from = [](const KeyValues&, const ClusteringSetup& setup) -> KeyValue {
      return setup.cuts.on_hardness(setup.collider);
    };
    return key;
  }

  static void configure(Algorithm& algorithm, const ClusteringSetup& setup) {
    const KeyValues& keys = algorithm.keys;
    GhsConfig config{key_number(keys, "alpha"), key_number(keys, "omega"), key_number(keys, "ptcut"), std::nullopt};
    if (const double jet_cut = setup.cuts.on_hardness(setup.collider); config.ptcut > jet_cut) {
      throw UsageError(
          fmt::format("{}'s ptcut must be at most the jet cut, {:g} GeV, or softer jets would have no label",
                      algorithm.info->name, jet_cut));
    }
    if (find_key(keys, "rcut") != nullptr) {
      config.accumulation =
          GhsAccumulation{key_number(keys, "beta"), key_number(keys, "zcut"), key_number(keys, "rcut")};
      algorithm.hazard = "the first version of GHS fails at order 2; ghs replaces it";
    } else if (config.ptcut == 0) {
      algorithm.hazard = "GHS needs a cut on the jets' hardness";
    } else if (setup.collider == Collider::pp && config.omega == 0) {
      algorithm.hazard = "with Delta^2, GHS is marginal at order 3";
    }
    algorithm.config = config;
  }

  template <class P>
  static Jets<P> find(JetFinder<P>& finder, const Algorithm& algorithm, Observer observer) {
    const auto& config = algorithm.configured<GhsConfig>();
    const ClusteringSetup& setup = finder.setup();
    Jets<P> jets = finder.base_jets(algorithm);
    JetCuts cuts = setup.cuts;
    cuts.on_hardness(setup.collider) = config.ptcut;
    const std::vector<Index> hard_jets = passing_jets(*jets.history, cuts);
    jets.flavours = Ghs(config, finder.geometry(), setup.engine, *jets.history, hard_jets, observer)
                        .run(finder.flavours(algorithm));
    return jets;
  }
};

struct Ghs1Entry : GhsEntry {
  static AlgorithmInfo info() {
    return {.name = "ghs1",
            .summary = "The first version of flavour dressing, with flavour clusters",
            .safety = "Unsafe from order 2: two collinear splittings change the label.",
            .citations = {paper, {"2306.07314", "the safety tests of flavour dressing"}},
            .approach = Approach::labels_jets,
            .keys = {base_key(),
                     alpha_key("2"),
                     omega_key("0"),
                     beta_key("1"),
                     zcut_key(),
                     {"rcut", "radius within which flavour clusters grow", "0.1", radius_range},
                     ptcut_key()},
            .configure = configure};
  }
};

}  // namespace flavjet
