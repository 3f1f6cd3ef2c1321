#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "cluster/pseudojet.hpp"

namespace flavjet {

enum class Collider { pp, ee };
inline const std::vector<std::string> collider_names{"pp", "ee"};

/// What makes a particle hard.
inline const char* hardness_name(Collider collider) { return collider == Collider::pp ? "pt" : "E"; }

/// A product of distances' factors, in which 0 × ∞ is infinite, so that no distance is ever NaN.
inline double times(double a, double b) {
  const double product = a * b;
  return std::isnan(product) ? infinity : product;
}

inline double one_minus_cos(double x) { return 2 * square(std::sin(x / 2)); }

/// Quick for the exponents that α = 1 and 2 give.
inline double power(double x, double exponent) {
  return exponent == 1 ? x : exponent == 2 ? x * x : exponent == 0 ? 1 : std::pow(x, exponent);
}

/// W(a, b) = max^α min^(2−α).
inline double hardness_weight(double a, double b, double alpha) {
  return power(std::max(a, b), alpha) * power(std::min(a, b), 2 - alpha);
}

/// Soft drop's z = min/(a + b).
inline double softer_fraction(double a, double b) { return a + b > 0 ? std::min(a, b) / (a + b) : 0; }

/// The hardness and the angular distances of one kind of collision, as docs/algorithms.md defines them.
class Geometry {
 public:
  explicit Geometry(Collider collider) : collider_(collider) {}

  Collider collider() const { return collider_; }
  bool is_pp() const { return collider_ == Collider::pp; }
  double hardness(const FourMomentum& p) const { return is_pp() ? p.pt() : p.E; }

  template <class P>
  Pseudojet<P> pseudojet(const P& momentum) const {
    Pseudojet<P> made{momentum};
    locate(made);
    return made;
  }

  /// Builds it where it will stay, since copying one just after it is written stalls the processor.
  template <class P>
  [[gnu::always_inline]] void append(std::vector<Pseudojet<P>>& pseudojets, P momentum) const {
    Pseudojet<P>& made = pseudojets.emplace_back();
    made.p = momentum;
    locate(made);
  }

  /// ρ², the radius in the units of Δ².
  double rho2(double radius) const {
    if (is_pp()) return square(radius);
    return radius > pi ? 2 * (3 + std::cos(radius)) : 2 * one_minus_cos(radius);
  }

  /// Δ².
  template <class P>
  double delta2(const Pseudojet<P>& a, const Pseudojet<P>& b) const {
    if (!is_pp()) return chord2(a, b);
    const auto [dy, dphi] = separation(a, b);
    return dy * dy + dphi * dphi;
  }

  /// weight × Ω²(ω). Returns infinity early when a cheap bound shows that the result is above `limit`.
  template <class P>
  double omega2(const Pseudojet<P>& a, const Pseudojet<P>& b, double omega, double weight = 1,
                double limit = infinity) const {
    if (!is_pp() || omega == 0) return times(weight, delta2(a, b));
    const auto [dy, dphi] = separation(a, b);
    if (weight * omega2_at_least({dy, dphi}) > limit) return infinity;
    return times(weight, 4 * (square(std::sinh(omega * dy / 2) / omega) + square(std::sin(dphi / 2))));
  }

  /// In pp, for any ω.
  static double omega2_at_least(const Separation& apart) {
    return (square(apart.dy) + square(apart.dphi) * (1 - square(apart.dphi) / 12)) * rounding_margin;
  }

  /// Shrinks a lower bound by far more than rounding can have raised it.
  static constexpr double rounding_margin = 1 - 1e-9;

 private:
  template <class P>
  [[gnu::always_inline]] void locate(Pseudojet<P>& jet) const {
    const FourMomentum p = rounded(jet.p);
    jet.h = hardness(p);
    if (is_pp()) {
      jet.place[0] = rapidity(jet.p);
      jet.place[1] = p.phi();
    } else {
      const double modulus = p.modulus();
      jet.place = modulus == 0 ? std::array{0.0, 0.0, 1.0} : std::array{p.px / modulus, p.py / modulus, p.pz / modulus};
    }
  }

  Collider collider_;
};

}  // namespace flavjet
