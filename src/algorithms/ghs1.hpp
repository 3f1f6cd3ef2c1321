#pragma once

#include "algorithms/ghs_accumulation.hpp"
#include "algorithms/ghs_dressing.hpp"

namespace flavjet {

struct Ghs1Config {
  DressingConfig dressing;
  GhsAccumulation accumulation;
};

/// The first version of flavour dressing (arXiv:2208.11138v1): flavoured particles grow into clusters, only those take
/// part, and the nearest two annihilate.
struct Ghs1Entry {
  static AlgorithmInfo info() {
    return {.name = "ghs1",
            .summary = "The first version of flavour dressing, with flavour clusters",
            .safety = "Unsafe from order 2: two collinear splittings change the label.",
            .citations = {ghs_paper, {"2306.07314", "the safety tests of flavour dressing"}},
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

  static void configure(Algorithm& algorithm, const ClusteringSetup& setup) {
    const KeyValues& keys = algorithm.keys;
    algorithm.config = Ghs1Config{dressing_config(algorithm, setup),
                                  {key_number(keys, "beta"), key_number(keys, "zcut"), key_number(keys, "rcut")}};
    algorithm.hazard = "the first version of GHS fails at order 2; ghs replaces it";
  }

  template <class P>
  static Jets<P> find(JetFinder<P>& finder, const Algorithm& algorithm, Observer observer) {
    const auto& config = algorithm.configured<Ghs1Config>();
    Dressing<P> dressing(config.dressing, finder, algorithm, observer);
    GhsClusters<P> clusters(finder, algorithm.scheme);
    for (std::size_t quark = 0; quark < quark_count; ++quark) {
      if (!dressing.is_in_a_jet(quark)) continue;
      accumulate(config.accumulation, finder.geometry(), finder.setup().engine, dressing.all_particles(quark), clusters,
                 observer);
      dressing.dress(clusters, [&](const Step& step, auto& search) {
        observer([&] { return clusters.decision(Decision::Kind::annihilate, step); });
        search.remove(step.a);
        search.remove(step.b);
        return nobody;
      });
    }
    return dressing.jets();
  }
};

}  // namespace flavjet
