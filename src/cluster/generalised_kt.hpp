#pragma once

#include <vector>

#include "cluster/distance.hpp"

namespace flavjet {

/// The members of the generalised-kt family, with p = −1, 0 and 1.
enum class Base { antikt, ca, kt };

/// All that decides a flavour-blind clustering sequence.
struct JetDefinition {
  Base base = Base::antikt;
  double radius = 0.4;
  int exclusive = 0;  ///< Stop at this many jets; 0 is inclusive.

  friend bool operator==(const JetDefinition&, const JetDefinition&) = default;
};

/// d_ij = min(h_i^2p, h_j^2p) Δ²/ρ² and d_iB = h_i^2p. Exclusive e+e- has no beam, and ρ² = 1.
template <class P>
class GeneralisedKt {
 public:
  GeneralisedKt(const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry, const JetDefinition& definition)
      : pseudojets_(pseudojets),
        geometry_(geometry),
        definition_(definition),
        has_beam_(geometry.is_pp() || definition.exclusive == 0),
        rho2_(has_beam_ ? geometry.rho2(definition.radius) : 1),
        radius_(has_beam_ ? std::sqrt(rho2_) : infinity) {}

  double pair(Index i, Index j, double /*limit*/) const {
    const auto& a = pseudojets_[i];
    const auto& b = pseudojets_[j];
    const double h = definition_.base == Base::antikt ? std::max(a.h, b.h) : std::min(a.h, b.h);
    return to_the_2p(h) * (geometry_.delta2(a, b) / rho2_);
  }

  double beam(Index i) const { return has_beam_ ? scale(i) : infinity; }
  double scale(Index i) const { return to_the_2p(pseudojets_[i].h); }
  double rho2() const { return rho2_; }

  // What lets the fast searches do less (cluster/distance.hpp).
  using KtLikeDistance = GeneralisedKt;
  bool has_pair(Index /*i*/, Index /*j*/) const { return true; }
  double radius() const { return radius_; }
  BoundFactors bound_factors(Index i) const { return {scale(i)}; }
  Bound bound() const { return {1 / rho2_}; }

 protected:
  const std::vector<Pseudojet<P>>& pseudojets_;
  Geometry geometry_;

 private:
  /// h^2p. As in FastJet, anti-kt's is capped so that a particle with no hardness still reaches the beam.
  double to_the_2p(double h) const {
    if (definition_.base == Base::antikt) return 1 / std::max(h * h, 1e-300);
    return definition_.base == Base::kt ? h * h : 1;
  }

  JetDefinition definition_;
  bool has_beam_;
  double rho2_;
  double radius_;
};

static_assert(is_searched_as<GeneralisedKt<FourMomentum>>(Trait::kt_like));

}  // namespace flavjet
