#include "processor/jet_finder_impl.hpp"

namespace flavjet {

template class JetFinder<FourMomentum>;

JetFinder<FourMomentum> jet_finder_for(Workspace<FourMomentum>& workspace, const ClusteringSetup& setup,
                                       const std::vector<Particle>& particles, const TrackedFlavours& tracked) {
  auto& momenta = workspace.list<FourMomentum>(particles.size());
  auto& flavours = workspace.list<Flavour>(particles.size());
  for (const Particle& particle : particles) {
    momenta.push_back(particle.p);
    flavours.push_back(tracked.of(particle.pdg));
  }
  return {workspace, setup, momenta, flavours};
}

}  // namespace flavjet
