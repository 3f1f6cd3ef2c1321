#include "processor/jet_finder_impl.hpp"

namespace flavjet {

template class JetFinder<FourMomentum>;

JetFinder<FourMomentum> jet_finder_for(Workspace<FourMomentum>& workspace, const ClusteringSetup& setup,
                                       const std::vector<Particle>& particles, const TrackedFlavours& tracked) {
  auto& momenta = workspace.stale_list<FourMomentum>(particles.size());
  auto& flavours = workspace.stale_list<Flavour>(particles.size());
  for (std::size_t i = 0; i < particles.size(); ++i) {
    momenta[i] = particles[i].p;
    flavours[i] = tracked.of(particles[i].pdg);
  }
  return {workspace, setup, momenta, flavours};
}

}  // namespace flavjet
