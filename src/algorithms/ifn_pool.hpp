#pragma once

#include <vector>

#include "algorithms/flavour_masks.hpp"
#include "algorithms/flavour_sum.hpp"
#include "cluster/engine.hpp"
#include "cluster/neighbours.hpp"

namespace flavjet {

/// Every flavoured pseudojet that has not merged, kept so that IFN finds the nearest by u without trying them all.
template <class P>
class IfnPool {
 public:
  IfnPool(const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry, Engine engine,
          const Flavours& flavours, double alpha, double omega)
      : pseudojets_(pseudojets),
        flavours_(flavours),
        alpha_(alpha),
        omega_(omega),
        neighbours_(pseudojets_, geometry, flavoured(flavours), pseudojets_.size()) {
    if (engine != Engine::brute && neighbours_.first_members().size() > too_few_for_tiles)
      neighbours_.sort_into_tiles(0, factors_of());
  }

  /// These two pass over a flavourless pseudojet.
  void add(Index i) {
    if (flavours_[i].any()) neighbours_.add(i, factors_of());
  }
  void remove(Index i) {
    if (flavours_[i].any()) neighbours_.remove(i);
  }

  /// After a member has lost flavour.
  void update(Index i) { flavours_[i].any() ? neighbours_.refresh(i, factors_of()) : neighbours_.remove(i); }

  /// The member with the smallest u(k, limit) below u_max. That must be infinite if it cannot cancel with i.
  template <class U>
  Neighbour nearest(Index i, double u_max, U u) {
    return neighbours_.nearest(i, Neighbours<P>::Among::all, {.omega = omega_}, u_max, u);
  }

 private:
  static std::vector<Index> flavoured(const Flavours& particles) {
    std::vector<Index> found;
    found.reserve(too_few_for_tiles);
    for (Index i = 0; i < std::ssize(particles.of); ++i) {
      if (particles[i].any()) found.push_back(i);
    }
    return found;
  }

  auto factors_of() const {
    return [this](Index i) {
      return BoundFactors::of_hardness(pseudojets_[i].h, alpha_, mask_to_cancel(flavours_[i], flavours_.scheme));
    };
  }

  const std::vector<Pseudojet<P>>& pseudojets_;
  const Flavours& flavours_;
  double alpha_;
  double omega_;
  Neighbours<P> neighbours_;
};

}  // namespace flavjet
