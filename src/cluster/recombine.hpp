#pragma once

#include <vector>

#include "cluster/brute_force_search.hpp"
#include "cluster/engine.hpp"
#include "cluster/fast_search.hpp"
#include "cluster/few_search.hpp"
#include "cluster/product_partner_finder.hpp"
#include "cluster/split_search.hpp"

namespace flavjet {

/// Calls run(search) with the engine's search over `pseudojets`.
///
/// Back-to-back partons tie at the beam. Where their order can change the jets, one search takes events of every size,
/// so that all break such a tie alike. That is so if `beam_order_matters`, or if beam distances move.
template <class P, Distance D, class Run>
void with_search(Engine engine, const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry, D& distance,
                 Run run, bool beam_order_matters = false) {
  if (engine == Engine::brute) {
    BruteForceSearch<D> search(pseudojets.size(), distance);
    run(search);
  } else if (pseudojets.size() <= few_pseudojets<D> && !MovingBeam<D> && !beam_order_matters) {
    FewSearch<P, D> search(pseudojets, geometry, distance);
    run(search);
  } else if constexpr (MovingPairs<D>) {
    SplitSearch<P, D> search(pseudojets, geometry, distance);
    run(search);
  } else {
    if constexpr (Neighbours<P>::can_tile && Product<D>) {
      if (ProductPartnerFinder<D>::suits(distance, geometry, pseudojets.size())) {
        FastSearch<P, D, ProductPartnerFinder<D>> search(pseudojets, geometry, distance);
        return run(search);
      }
    }
    FastSearch<P, D> search(pseudojets, geometry, distance);
    run(search);
  }
}

/// Sequential recombination: act on the smallest distance until nothing is left, or with `exclusive` that many jets.
template <class P, Distance D>
void recombine(History<P>& history, const Geometry& geometry, D& distance, Engine engine, int exclusive = 0) {
  const auto run = [&](auto& search) {
    for (int live = history.particle_count; live > exclusive; --live) {
      Step nearest = search.next();
      if (!nearest.found()) break;
      if constexpr (HasFlavours<D>) nearest = distance.flavours().in_order(nearest, history.particle_count);
      const Step& step = history.record(nearest, geometry);
      if constexpr (FollowsSteps<D>) distance.follow(step);
      if constexpr (MovingPairs<D>) {
        if (const auto factor = distance.pairs_moved_by(step)) search.pairs_moved(*factor);
      }
      if (step.to_beam()) {
        search.remove(step.a);
      } else {
        search.merge(step.a, step.b, step.merged);
      }
    }
  };
  with_search(engine, history.pseudojets, geometry, distance, run, exclusive > 0 && geometry.is_pp());
  history.finish(exclusive);
}

}  // namespace flavjet
