#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace flavjet {

inline constexpr double pi = std::numbers::pi;
inline constexpr double two_pi = 2 * pi;

constexpr double square(double x) { return x * x; }

/// The azimuth of (x, y) in [0, 2π).
inline double azimuth(double x, double y) {
  if (x == 0 && y == 0) return 0;
  static constexpr std::array turns{-0.0, two_pi};  // Here and in rapidity(), a branch would be as good as random.
  double phi = std::atan2(y, x);
  phi += turns[phi < 0 ? 1 : 0];
  return phi < two_pi ? phi : 0;
}

/// In GeV. The derived quantities follow FastJet's conventions.
struct FourMomentum {
  double px = 0;
  double py = 0;
  double pz = 0;
  double E = 0;

  double pt2() const { return px * px + py * py; }
  double pt() const { return std::sqrt(pt2()); }
  double modulus() const { return std::sqrt(pt2() + pz * pz); }
  double m2() const { return (E + pz) * (E - pz) - pt2(); }
  double theta() const { return std::atan2(pt(), pz); }
  double cos_theta() const { return pz / modulus(); }  ///< NaN at rest.
  double phi() const { return azimuth(px, py); }

  /// Pseudorapidity. Along the beam it is ±(1e5 + |pz|), as the rapidity is.
  double eta() const { return pt2() > 0 ? std::asinh(pz / pt()) : FourMomentum{0, 0, pz, std::abs(pz)}.rapidity(); }

  /// Negative when m² is.
  double mass() const { return m2() < 0 ? -std::sqrt(-m2()) : std::sqrt(m2()); }

  /// A negative m² counts as 0, and a massless particle along the beam has ±(1e5 + |pz|).
  double rapidity() const {
    const double ratio = (pt2() + (m2() + std::abs(m2())) / 2) / square(E + std::abs(pz));
    if (ratio > 0 && std::isfinite(ratio)) return std::copysign(0.5, 0.0 - pz) * std::log(ratio);
    if (pz == 0 && pt2() > 0) return 0;
    constexpr double along_beam = 1e5;
    return pz >= 0 ? along_beam + pz : pz - along_beam;
  }

  friend FourMomentum operator+(const FourMomentum& a, const FourMomentum& b) {
    return {a.px + b.px, a.py + b.py, a.pz + b.pz, a.E + b.E};
  }
  friend FourMomentum operator*(double factor, const FourMomentum& p) {
    return {factor * p.px, factor * p.py, factor * p.pz, factor * p.E};
  }
  friend bool operator==(const FourMomentum&, const FourMomentum&) = default;
};

/// The E that goes with a momentum. A negative mass stands for a negative m², as in the output.
inline double energy_of(const FourMomentum& p, double mass) {
  return std::sqrt(std::max(p.pt2() + mass * std::abs(mass) + square(p.pz), 0.0));
}

}  // namespace flavjet
