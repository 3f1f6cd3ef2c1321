#pragma once

#include <span>
#include <vector>

#include "cluster/geometry.hpp"

namespace flavjet {

/// Makes `particles` the geometry.pseudojet() of each momentum.
template <class P>
[[gnu::flatten]] void locate_all(std::span<const P> momenta, const Geometry& geometry,
                                 std::vector<Pseudojet<P>>& particles) {
  particles.resize(momenta.size());
  if (!geometry.is_pp()) {
    for (std::size_t i = 0; i < momenta.size(); ++i) particles[i] = geometry.pseudojet(momenta[i]);
    return;
  }
  // Rapidities overlap in the processor unless atan2's unpredictable branches come between them.
  for (std::size_t i = 0; i < momenta.size(); ++i) {
    particles[i].p = momenta[i];
    particles[i].h = rounded(momenta[i]).pt();
    particles[i].place[0] = rapidity(momenta[i]);
  }
  for (Pseudojet<P>& particle : particles) particle.place[1] = rounded(particle.p).phi();
}

}  // namespace flavjet
