#pragma once

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

#include "base/vectorised.hpp"

/// For the kernels of vectorised(). Vectors go by reference and their functions are always inlined, since their calling
/// convention depends on AVX.
namespace flavjet::lanes {

template <class Vector>
inline constexpr int width = sizeof(Vector) / sizeof(Vector{}[0]);

/// An array that a kernel reads needs so many numbers to spare.
template <class Number>
inline constexpr int padding = sizeof(WideLanes::Floats) / sizeof(Number);

/// A memcpy would go by halves, and through the stack.
template <class Vector>
struct [[gnu::packed, gnu::may_alias]] Unaligned {
  Vector value;
};

template <class Vector, class Number>
[[gnu::always_inline]] inline void load(Vector& into, const Number* from) {
  into = reinterpret_cast<const Unaligned<Vector>*>(from)->value;
}

template <class Vector, class Number>
[[gnu::always_inline]] inline void store(const Vector& from, Number* into) {
  reinterpret_cast<Unaligned<Vector>*>(into)->value = from;
}

/// value = min(value, most), lane by lane.
template <class Vector>
[[gnu::always_inline]] inline void lower(Vector& value, const Vector& most) {
  value = value < most ? value : most;
}

/// value = max(value, least), lane by lane.
template <class Vector>
[[gnu::always_inline]] inline void raise(Vector& value, const Vector& least) {
  value = value > least ? value : least;
}

/// From a difference of two azimuths to the arc between them, lane by lane.
template <class Vector, class Number>
[[gnu::always_inline]] inline void shorten_arc(Vector& arc, Number turn) {
  raise(arc, -arc);
  lower(arc, turn - arc);
}

/// Bit i is set if a comparison holds in lane i.
template <class Ints>
[[gnu::always_inline]] inline unsigned bits_of(const Ints& holds) {
  if constexpr (width<Ints> == 8) {
    using Half = NarrowLanes::Ints;
    return bits_of(Half{holds[0], holds[1], holds[2], holds[3]}) | bits_of(Half{holds[4], holds[5], holds[6], holds[7]})
                                                                       << 4U;
  } else {
#ifdef __SSE2__
    return _mm_movemask_ps(reinterpret_cast<__m128>(holds));
#else
    return (holds[0] & 1) | (holds[1] & 2) | (holds[2] & 4) | (holds[3] & 8);
#endif
  }
}

/// Puts the smallest lane in all of them.
template <class Vector>
[[gnu::always_inline]] inline void spread_least(Vector& v) {
  if constexpr (width<Vector> == 8) {
    lower(v, Vector{v[4], v[5], v[6], v[7], v[0], v[1], v[2], v[3]});
    lower(v, Vector{v[2], v[3], v[0], v[1], v[6], v[7], v[4], v[5]});
    lower(v, Vector{v[1], v[0], v[3], v[2], v[5], v[4], v[7], v[6]});
  } else if constexpr (width<Vector> == 4) {
    lower(v, Vector{v[2], v[3], v[0], v[1]});
    lower(v, Vector{v[1], v[0], v[3], v[2]});
  } else {
    lower(v, Vector{v[1], v[0]});
  }
}

}  // namespace flavjet::lanes
