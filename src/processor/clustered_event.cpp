#include "processor/clustered_event.hpp"

#include <optional>

#include "processor/stable_jets.hpp"

namespace flavjet {

ClusteredEvent cluster_event(std::int64_t index, const Event& event, const std::vector<Algorithm>& algorithms,
                             const ClusteringSetup& setup, const TrackedFlavours& tracked, bool traced) {
  auto finder = jet_finder_for(event.particles, setup, tracked);
  std::optional<JetFinder<FourMomentum>> stable_finder;
  if (event.stable_particles) stable_finder = jet_finder_for(*event.stable_particles, setup, {0, 0});
  StableJets stable(stable_finder ? *stable_finder : finder, event, setup);

  ClusteredEvent clustered{index, event, {algorithms, setup}};
  clustered.has_flavour = finder.has_flavour();
  for (const Algorithm& algorithm : algorithms) {
    const Observer observer{traced ? &clustered.traces.emplace_back() : nullptr};
    finder.set_cuts(algorithm.on_stable_jets ? setup.cuts_for_stable_labels() : setup.cuts);
    Jets<FourMomentum> jets = algorithm.info->tag != nullptr ? algorithm.info->tag(stable, algorithm, observer)
                              : algorithm.on_stable_jets
                                  ? stable.labelled_by(finder.find(algorithm, observer), algorithm, observer)
                                  : finder.find(algorithm, observer);
    jets.cut_on_eta(setup.etamax);
    clustered.jets.push_back(std::move(jets));
    clustered.inputs.push_back(algorithm.on_stable_jets ? &event.stable() : &event.particles);
  }
  clustered.opener.adopt(finder.take_trees());
  return clustered;
}

}  // namespace flavjet
