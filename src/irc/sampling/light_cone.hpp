#pragma once

#include <qd/dd_real.h>
#include <qd/qd_real.h>

#include <cmath>

#include "cluster/pseudojet.hpp"

namespace flavjet {

/// A momentum in wide numbers. Near the beam E − |pz| would be lost even in quad-double, so it holds E ± pz.
/// Its wide arithmetic is never inlined, since a copy in every search takes longer to compile than all the rest.
template <class Real>
struct LightCone {
  Real px = 0.0;
  Real py = 0.0;
  Real plus = 0.0;
  Real minus = 0.0;

  [[gnu::noinline, gnu::flatten]] friend LightCone operator+(const LightCone& a, const LightCone& b) {
    return {a.px + b.px, a.py + b.py, a.plus + b.plus, a.minus + b.minus};
  }
};

template <class Real>
FourMomentum rounded(const LightCone<Real>& p) {
  const double plus = to_double(p.plus);
  const double minus = to_double(p.minus);
  return {to_double(p.px), to_double(p.py), (plus - minus) / 2, (plus + minus) / 2};
}

template <class Real>
double rapidity(const LightCone<Real>& p) {
  return std::log(to_double(p.plus) / to_double(p.minus)) / 2;
}

/// Above this angle, differences of doubles are good to ten digits.
inline constexpr double small_angle = 1e-3;

/// Small differences are taken in the wide type and only then rounded, so no wide logarithm is needed.
template <class Real>
[[gnu::noinline, gnu::flatten]] Separation fine_separation(const Pseudojet<LightCone<Real>>& a,
                                                           const Pseudojet<LightCone<Real>>& b) {
  const Real reference = b.p.plus * a.p.minus;
  return {std::log1p(to_double(a.p.plus * b.p.minus - reference) / to_double(reference)) / 2,
          std::asin(std::abs(to_double(a.p.px * b.p.py - a.p.py * b.p.px)) / (a.h * b.h))};
}

template <class Real>
[[gnu::noinline, gnu::flatten]] double fine_chord2(const LightCone<Real>& a, const LightCone<Real>& b) {
  const Real a_z = mul_pwr2(a.plus - a.minus, 0.5);
  const Real b_z = mul_pwr2(b.plus - b.minus, 0.5);
  const double moduli = rounded(a).modulus() * rounded(b).modulus();
  const double sin2 = square(to_double(a.py * b_z - a_z * b.py) / moduli) +
                      square(to_double(a_z * b.px - a.px * b_z) / moduli) +
                      square(to_double(a.px * b.py - a.py * b.px) / moduli);
  return 2 * sin2 / (1 + std::sqrt(1 - sin2));
}

template <class Real>
Separation separation(const Pseudojet<LightCone<Real>>& a, const Pseudojet<LightCone<Real>>& b) {
  const Separation coarse = separation_in_doubles(a, b);
  return std::abs(coarse.dy) > small_angle || coarse.dphi > small_angle ? coarse : fine_separation(a, b);
}

template <class Real>
double chord2(const Pseudojet<LightCone<Real>>& a, const Pseudojet<LightCone<Real>>& b) {
  const double coarse = chord2_in_doubles(a, b);
  return coarse > square(small_angle) ? coarse : fine_chord2(a.p, b.p);
}

}  // namespace flavjet
