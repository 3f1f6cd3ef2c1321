#pragma once

#include <vector>

#include "cluster/geometry.hpp"

namespace flavjet {

/// geometry.pseudojet() of each momentum, in the memory of `particles`.
template <class P>
[[gnu::flatten]] std::vector<Pseudojet<P>> pseudojets_of(const std::vector<P>& momenta, const Geometry& geometry,
                                                         std::vector<Pseudojet<P>> particles = {}) {
  particles.resize(momenta.size());
  if (!geometry.is_pp()) {
    for (std::size_t i = 0; i < momenta.size(); ++i) particles[i] = geometry.pseudojet(momenta[i]);
    return particles;
  }
  // Rapidities overlap in the processor unless atan2's unpredictable branches come between them.
  for (std::size_t i = 0; i < momenta.size(); ++i) {
    particles[i].p = momenta[i];
    particles[i].h = rounded(momenta[i]).pt();
    particles[i].y = rapidity(momenta[i]);
  }
  for (Pseudojet<P>& particle : particles) particle.phi = rounded(particle.p).phi();
  return particles;
}

}  // namespace flavjet
