#pragma once

#include "algorithms/ghs_dressing.hpp"

namespace flavjet {

/// Flavour dressing as its authors now define it (Gauld, Huss and Stagnitto, arXiv:2208.11138v2): all particles take
/// part, and the nearest two merge.
struct GhsEntry {
  static AlgorithmInfo info() {
    return {.name = "ghs",
            .summary = "Flavour dressing of Gauld, Huss and Stagnitto; keeps the base algorithm's jets",
            .safety =
                "Passed irc --check through order 6, which is no proof, with its defaults and a jet cut. In pp it is "
                "marginally unsafe from order 3 with omega=0.",
            .citations = {ghs_paper},
            .approach = Approach::labels_jets,
            .keys = {base_key(), alpha_key("1"), omega_key("2"), ptcut_key()},
            .configure = configure};
  }

  static void configure(Algorithm& algorithm, const ClusteringSetup& setup) {
    const DressingConfig config = dressing_config(algorithm, setup);
    algorithm.config = config;
    if (config.ptcut == 0) {
      algorithm.hazard = "GHS needs a cut on the jets' hardness";
    } else if (setup.collider == Collider::pp && config.omega == 0) {
      algorithm.hazard = "with Delta^2, GHS is marginal at order 3";
    }
  }

  template <class P>
  static Jets<P> find(JetFinder<P>& finder, const Algorithm& algorithm, Observer observer) {
    Dressing<P> dressing(algorithm.configured<DressingConfig>(), finder, algorithm, observer);
    for (std::size_t quark = 0; quark < quark_count; ++quark) {
      if (!dressing.is_in_a_jet(quark)) continue;
      // A flavourless particle pairs only within its home, so those of the other homes can never meet this flavour.
      GhsClusters<P>& clusters = dressing.particles_at_home_with(quark);
      dressing.dress(clusters, [&](Step step, auto& search) {
        const Index home = clusters.homes[step.a] == clusters.homes[step.b] ? clusters.homes[step.a] : nobody;
        step.merged = clusters.merge(step.a, step.b, home, finder.geometry());
        observer([&] { return clusters.decision(Decision::Kind::merge, step); });
        search.merge(step.a, step.b, step.merged);
        return step.merged;
      });
    }
    return dressing.jets();
  }
};

}  // namespace flavjet
