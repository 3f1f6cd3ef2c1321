#pragma once

#include <utility>

#include "algorithms/ghs_clusters.hpp"
#include "cluster/generalised_kt.hpp"
#include "cluster/recombine.hpp"

namespace flavjet {

struct GhsAccumulation {
  double beta;
  double zcut;
  double rcut;
};

/// The first stage of ghs1 (arXiv:2208.11138v1): flavoured particles gather the radiation near them.
/// Puts the flavoured clusters into `clusters`.
template <class P>
void accumulate(const GhsAccumulation& config, const Geometry& geometry, Engine engine, GhsClusters<P>& all,
                GhsClusters<P>& clusters, Observer observer) {
  // Pairs come in C/A's order. The radius is a hair wide, so that a pair at exactly rcut still counts.
  const double angle = geometry.is_pp() ? config.rcut : config.rcut < 2 ? 2 * std::asin(config.rcut / 2) : two_pi;
  GeneralisedKt<P> angular(all.pseudojets, geometry, {Base::ca, angle * (1 + 1e-15)});

  auto flavoured_left = std::ranges::count_if(all.flavours.of, &Flavour::any);
  clusters.clear();
  with_search(engine, all.pseudojets, geometry, angular, [&](auto& search) {
    const auto finish = [&](Index i) {
      search.remove(i);
      if (all.flavours[i].none()) return;
      clusters.add_from(all, i);
      --flavoured_left;
    };
    while (flavoured_left > 0) {
      Step step = search.next();
      if (step.to_beam()) {  // No pair within rcut is left.
        finish(step.a);
        continue;
      }
      if (all.flavours[step.a].none()) std::swap(step.a, step.b);
      const Index i = step.a;
      const Index j = step.b;
      if (all.flavours[i].none()) {
        search.merge(i, j, all.merge(i, j, nobody, geometry));
        continue;
      }
      const double delta = std::sqrt(geometry.delta2(all.pseudojets[i], all.pseudojets[j]));
      if (all.flavours[j].any()) {
        observer([&] { return all.decision(Decision::Kind::isolate, {i, j, delta}, config.rcut); });
        finish(i);
        finish(j);
        continue;
      }
      const double z = softer_fraction(all.pseudojets[i].h, all.pseudojets[j].h);
      const double threshold = config.zcut * std::pow(delta / config.rcut, config.beta);
      if (z > threshold) {
        const Index merged = all.merge(i, j, all.homes[i], geometry);
        observer([&] { return all.decision(Decision::Kind::accumulate, {i, j, z, merged}, threshold); });
        search.merge(i, j, merged);
      } else {
        observer([&] { return all.decision(Decision::Kind::groom, {i, j, z}, threshold); });
        search.remove(j);
      }
    }
  });
  clusters.next_id = all.next_id;
}

}  // namespace flavjet
