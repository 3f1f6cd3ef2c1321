#include "processor/jet_finder_impl.hpp"

namespace flavjet {

template class JetFinder<FourMomentum>;

[[gnu::flatten]] static void fill(std::vector<FourMomentum>& momenta, std::vector<Flavour>& flavours,
                                  const std::vector<Particle>& particles, const TrackedFlavours& tracked) {
  for (const Particle& particle : particles) {
    momenta.push_back(particle.p);
    flavours.push_back(tracked.of(particle.pdg));
  }
}

JetFinder<FourMomentum> jet_finder_for(Workspace<FourMomentum>& workspace, const ClusteringSetup& setup,
                                       const std::vector<Particle>& particles, const TrackedFlavours& tracked) {
  auto& momenta = workspace.list<FourMomentum>(particles.size());
  auto& flavours = workspace.list<Flavour>(particles.size());
  fill(momenta, flavours, particles, tracked);
  return {workspace, setup, momenta, flavours};
}

}  // namespace flavjet
