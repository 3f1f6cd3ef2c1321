#pragma once

#include <vector>

#include "algorithms/config.hpp"
#include "algorithms/flavour_sum.hpp"
#include "cluster/beam_hardness.hpp"

namespace flavjet {

/// The distances of flavour-kt (hep-ph/0601139), with Ω for Δ in the flavoured one (arXiv:2306.07314, App. C1).
template <class P>
class FlavourKt : public GeneralisedKt<P> {
  using Kt = GeneralisedKt<P>;
  using Kt::geometry_;
  using Kt::pseudojets_;

 public:
  FlavourKt(const FlavourKtConfig& config, const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry,
            const JetDefinition& definition, Flavours flavours)
      : Kt(pseudojets, geometry, definition), config_(config), flavours_(std::move(flavours)), beam_(pseudojets) {}

  double pair(Index i, Index j, double limit) const {
    const Pseudojet<P>& a = pseudojets_[i];
    const Pseudojet<P>& b = pseudojets_[j];
    // Of two that are equally hard, either may count as the softer.
    const bool softer_is_flavoured = (a.h <= b.h && flavours_[i].any()) || (b.h <= a.h && flavours_[j].any());
    if (!softer_is_flavoured) return Kt::pair(i, j, limit);
    return geometry_.omega2(a, b, config_.omega, hardness_weight(a.h, b.h, config_.alpha) / Kt::rho2(), limit);
  }

  double beam(Index i) {
    return beam_moves(i) ? hardness_weight(pseudojets_[i].h, beam_.exactly(i), config_.alpha) : Kt::beam(i);
  }

  void follow(const Step& step) {
    flavours_.follow(step);
    beam_.follow(step);
  }

  // Promises to the search (cluster/distance.hpp). They change no result.
  bool beam_moves(Index i) const { return geometry_.is_pp() && flavours_[i].any(); }
  double beam_floor(Index i) const {
    return hardness_weight(pseudojets_[i].h, beam_.at_least(i), config_.alpha) * Geometry::rounding_margin;
  }
  bool is_tiled(Index i) const { return flavours_[i].none(); }
  double reach(Index i, double limit, double /*smallest_scale*/) const {
    return Geometry::omega_reach(Kt::scale(i) / Kt::rho2(), limit);
  }

 private:
  const FlavourKtConfig& config_;
  Flavours flavours_;
  LiveBeamHardness<P> beam_;
};

}  // namespace flavjet
