#pragma once

#include <algorithm>
#include <vector>

#include "cluster/recombine.hpp"

namespace flavjet {

/// d_ij = min(scale_i, scale_j) Δ², with no radius and no beam, so that all of a jet ends in one.
template <class P, class Scale>
struct IntoOne {
  double pair(Index i, Index j, double /*limit*/) const {
    return std::min(scale(i), scale(j)) * geometry.delta2(pseudojets[i], pseudojets[j]);
  }
  double beam(Index /*i*/) const { return infinity; }

  // What lets the fast searches do less (cluster/distance.hpp). It changes no result.
  using KtLikeDistance = IntoOne;
  bool has_pair(Index /*i*/, Index /*j*/) const { return true; }
  double rho2() const { return 1; }
  double radius() const { return infinity; }
  BoundFactors bound_factors(Index i) const { return {scale(i)}; }
  Bound bound() const { return {}; }

  const std::vector<Pseudojet<P>>& pseudojets;
  const Geometry& geometry;
  Scale scale;
};

/// Hands each nearest pair to merge(step), which appends their sum to `pseudojets`, until one is left or that is false.
template <class P, class Scale, class Merge>
void recluster(std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry, Engine engine, Scale scale,
               Merge merge) {
  const std::size_t count = pseudojets.size();
  if (count < 2) return;
  pseudojets.reserve(2 * count);
  static_assert(is_searched_as<IntoOne<P, Scale>>(Trait::kt_like));
  IntoOne<P, Scale> distance{pseudojets, geometry, scale};
  with_search(engine, pseudojets, geometry, distance, [&](auto& search) {
    for (std::size_t live = count; live > 1; --live) {
      Step step = search.next();
      step.merged = static_cast<Index>(pseudojets.size());
      if (!merge(step)) return;
      search.merge(step.a, step.b, step.merged);
    }
  });
}

/// A particle with all that it has taken in.
struct Winner {
  Index particle;
  double h;
};

/// Reclusters particles into one with winner-take-all recombination: a sum has the hardness of both
/// its parts and the direction of the harder. Gives the position of the particle on whose direction it ends.
///
/// scale(h) is 1 for C/A and 1/h² for anti-kt. on_win(harder, softer) hears of each merge, and may end the work.
template <class P, class Scale, class OnWin>
Index winning_particle(std::vector<Pseudojet<P>> pseudojets, const Geometry& geometry, Engine engine, Scale scale,
                       OnWin on_win) {
  // Beside the pseudojets, whose own hardness must stay that of their momenta for the search.
  std::vector<Winner> winners;
  winners.reserve(2 * pseudojets.size());
  for (Index i = 0; i < std::ssize(pseudojets); ++i) winners.push_back({i, pseudojets[i].h});
  const auto scale_of = [&](Index i) { return scale(winners[i].h); };
  recluster(pseudojets, geometry, engine, scale_of, [&](const Step& step) {
    const Winner harder = winners[winners[step.a].h >= winners[step.b].h ? step.a : step.b];
    const Winner softer = winners[winners[step.a].h >= winners[step.b].h ? step.b : step.a];
    pseudojets.push_back(pseudojets[harder.particle]);
    winners.push_back({harder.particle, harder.h + softer.h});
    return on_win(harder, softer);
  });
  return winners.back().particle;
}

}  // namespace flavjet
