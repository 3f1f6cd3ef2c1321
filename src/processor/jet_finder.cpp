#include "processor/jet_finder_impl.hpp"

namespace flavjet {

template class JetFinder<FourMomentum>;

JetFinder<FourMomentum> jet_finder_for(const std::vector<Particle>& particles, const ClusteringSetup& setup,
                                       const TrackedFlavours& tracked) {
  std::vector<FourMomentum> momenta;
  std::vector<Flavour> flavours;
  momenta.reserve(particles.size());
  flavours.reserve(particles.size());
  for (const Particle& particle : particles) {
    momenta.push_back(particle.p);
    flavours.push_back(tracked.of(particle.pdg));
  }
  return {setup, momenta, std::move(flavours)};
}

}  // namespace flavjet
