#pragma once

#include <fmt/format.h>

#include <vector>

#include "event/angles.hpp"
#include "processor/stable_jets.hpp"

namespace flavjet {

/// Exclusive cone labelling: each hard enough tag hadron goes to the nearest stable jet, if that is near enough.
struct ConeEntry {
  static constexpr double usual_ptmin = 5;
  static constexpr double usual_dr = 0.3;

  static AlgorithmInfo info() {
    return {.name = "cone",
            .summary = "The b and c hadrons near the axis of a stable jet, as in ATLAS",
            .safety = "Unsafe by design: it is the experiments' tag, and a collinear splitting changes it.",
            .citations = {les_houches_study},
            .approach = Approach::tags_stable_jets,
            .takes_any = true,
            .keys = {base_key(),
                     {"ptmin", "least pt (E in e+e-) of a tag hadron, in GeV", fmt::format("{}", usual_ptmin)},
                     {"dr", "largest distance from the jet's axis, in eta and phi (the angle in e+e-)",
                      fmt::format("{}", usual_dr), radius_range}},
            .tag = tag};
  }

  static Offer offer(StableJets& stable, const Party& source, const JetDefinition& definition, double ptmin,
                     double dr) {
    if (stable.geometry().hardness(source.p) < ptmin)
      return {.outcome = Offer::Outcome::too_soft, .source = source, .limit = ptmin};
    return stable.to_nearest(source, definition, dr, delta_r);
  }

  static Jets<FourMomentum> tag(StableJets& stable, const Algorithm& algorithm, Observer observer) {
    const double ptmin = key_number(algorithm.keys, "ptmin");
    const double dr = key_number(algorithm.keys, "dr");
    std::vector<Offer> offers;
    for (Index i = 0; i < std::ssize(stable.tags()); ++i) {
      const Party source{i, stable.tags()[i].particle.p, stable.tags()[i].flavour};
      offers.push_back(offer(stable, source, algorithm.definition, ptmin, dr));
    }
    return stable.tagged_with(std::move(offers), algorithm, observer);
  }
};

}  // namespace flavjet
