#pragma once

#include <algorithm>
#include <vector>

#include "algorithms/spec.hpp"
#include "irc/sampling/trial.hpp"
#include "processor/jet_finder.hpp"

namespace flavjet {

struct HardObject {
  FourMomentum p;
  Flavour flavour;
};

/// What must not change when emissions are added.
struct HardStructure {
  std::vector<HardObject> jets;
  std::vector<HardObject> merges;  ///< What the steps that join two hard pseudojets make.
};

/// Clusters both events of a trial and compares them.
template <class Real>
class Judge {
 public:
  /// It clears the workspace, and needs it from then on.
  Judge(Workspace<LightCone<Real>>& workspace, const Trial<Real>& trial, const ClusteringSetup& setup)
      : geometry_(setup.collider),
        radius_(trial.radius),
        resolution_(trial.resolution),
        setup_(for_every_step(setup)),
        workspace_(workspace.clear()),
        hard_(workspace_, setup_, trial.hard.momenta, kept(trial.hard.flavours)),
        with_emissions_(workspace_, setup_, trial.with_emissions.momenta, kept(trial.with_emissions.flavours)) {}

  // These set the algorithm's radius to the trial's, unless it has its own.

  HardStructure without_emissions(Algorithm& algorithm) { return structure(hard_, algorithm); }
  HardStructure with_emissions(Algorithm& algorithm) { return structure(with_emissions_, algorithm); }

  bool fails(Algorithm& algorithm) {
    const HardStructure before = without_emissions(algorithm);
    const HardStructure after = with_emissions(algorithm);
    return !same(before.jets, after.jets) || !same(before.merges, after.merges);
  }

  bool same(const HardObject& a, const HardObject& b) const {
    const FourMomentum difference = a.p + -1 * b.p;
    const double along_beam = resolution_ * std::max(1.0, std::min(a.p.E, b.p.E) / geometry_.hardness(a.p));
    return a.flavour == b.flavour && difference.pt() <= resolution_ && std::abs(difference.pz) <= along_beam &&
           std::abs(difference.E) <= along_beam;
  }

  /// In any order.
  bool same(const std::vector<HardObject>& a, const std::vector<HardObject>& b) const {
    return std::ranges::is_permutation(a, b, [this](const HardObject& x, const HardObject& y) { return same(x, y); });
  }

 private:
  static ClusteringSetup for_every_step(ClusteringSetup setup) {
    setup.keeps_formed_flavours = true;
    return setup;
  }

  std::span<const Flavour> kept(const std::vector<Flavour>& flavours) {
    return workspace_.template list<Flavour>(0) = flavours;
  }

  HardStructure structure(JetFinder<LightCone<Real>>& finder, Algorithm& algorithm) const {
    set_default_radius(algorithm, radius_);
    const auto jets = finder.find(algorithm);
    HardStructure found;
    found.jets.reserve(jets.size());
    for (std::size_t jet = 0; jet < jets.size(); ++jet)
      found.jets.push_back({rounded(jets.momentum(jet)), jets.flavour(jet)});
    if (algorithm.info->approach == Approach::labels_jets) return found;

    auto* const trees = algorithm.replays_trees ? &finder.base_trees(algorithm.definition) : nullptr;
    const std::vector<Step> of_trees = trees != nullptr ? trees->all_steps() : std::vector<Step>();
    const auto& pseudojets = trees != nullptr ? trees->pseudojets() : jets.history->pseudojets;
    const std::span<const Flavour> formed = jets.formed.empty() ? jets.flavours : jets.formed;
    for (const Step& step : trees != nullptr ? of_trees : jets.history->steps) {
      if (step.to_beam()) continue;
      // A step is hard if it is neither soft nor collinear: if its relative kt is above the resolution.
      const double softer = std::min(pseudojets[step.a].h, pseudojets[step.b].h);
      if (softer > resolution_ &&
          square(softer) * geometry_.delta2(pseudojets[step.a], pseudojets[step.b]) > square(resolution_)) {
        found.merges.push_back({rounded(pseudojets[step.merged].p), formed[step.merged]});
      }
    }
    return found;
  }

  Geometry geometry_;
  double radius_;
  double resolution_;
  ClusteringSetup setup_;
  Workspace<LightCone<Real>>& workspace_;
  JetFinder<LightCone<Real>> hard_;
  JetFinder<LightCone<Real>> with_emissions_;
};

}  // namespace flavjet
