#pragma once

#include <array>
#include <limits>

#include "event/momentum.hpp"

namespace flavjet {

/// A position in a list of pseudojets.
using Index = int;
inline constexpr Index nobody = -1;
inline constexpr Index the_beam = -2;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

struct Neighbour {
  /// Becomes k if exact(k, limit) is nearer, or as near and older.
  template <class Exact>
  [[gnu::always_inline]] void consider(Index k, Exact& exact) {
    const double d = exact(k, distance);
    if (d < distance || (d == distance && k < index)) *this = {k, d};
  }

  Index index = nobody;
  double distance = infinity;
};

/// A particle or a sum of particles. Only the momentum type P is ever wider than double: distances are not.
/// In doubles it fills one line of the cache.
template <class P>
struct alignas(64) Pseudojet {
  double y() const { return place[0]; }
  double phi() const { return place[1]; }

  P p;
  double h = 0;                   ///< Hardness: pt in pp, E in e+e-.
  std::array<double, 3> place{};  ///< In pp y and φ, and in e+e- the direction.
};

struct Separation {
  double dy;
  double dphi;  ///< In [0, π].
};

template <class P>
Separation separation_in_doubles(const Pseudojet<P>& a, const Pseudojet<P>& b) {
  const double dphi = std::abs(a.phi() - b.phi());
  return {a.y() - b.y(), std::min(dphi, two_pi - dphi)};
}

/// 2(1 − cos θ), as the squared distance between unit vectors so that small angles keep their digits.
template <class P>
double chord2_in_doubles(const Pseudojet<P>& a, const Pseudojet<P>& b) {
  return square(a.place[0] - b.place[0]) + square(a.place[1] - b.place[1]) + square(a.place[2] - b.place[2]);
}

// A momentum type supplies + and these four functions. Wide types refine the last two at small angles.

inline const FourMomentum& rounded(const FourMomentum& p) { return p; }
inline double rapidity(const FourMomentum& p) { return p.rapidity(); }

inline Separation separation(const Pseudojet<FourMomentum>& a, const Pseudojet<FourMomentum>& b) {
  return separation_in_doubles(a, b);
}

inline double chord2(const Pseudojet<FourMomentum>& a, const Pseudojet<FourMomentum>& b) {
  return chord2_in_doubles(a, b);
}

}  // namespace flavjet
