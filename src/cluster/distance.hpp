#pragma once

#include <concepts>

#include "cluster/pseudojet.hpp"

namespace flavjet {

/// What a search needs to know of an algorithm. An undefined distance is infinite, and the beam wins a tie.
/// `pair` may return anything above `limit` in place of a distance that is above it.
template <class D>
concept Distance = requires(D distance, Index i, double limit) {
  { distance.pair(i, i, limit) } -> std::same_as<double>;
  { distance.beam(i) } -> std::same_as<double>;
};

// The concepts below are promises that let FastSearch do less. BruteForceSearch ignores them.

/// A pseudojet k that `is_tiled` can be found by its place. Its distance from any i is at least
/// weight(i) × min(scale(i), scale(k)) × (Δy² + 4 sin²(Δφ/2)). Past both `radius` and `reach(i, limit, s)`, for any
/// s ≤ scale(k), it is either further than `limit` from i, or one of the two is nearer to the beam than to the other.
template <class D>
concept Local = requires(const D distance, Index i, double x) {
  { distance.is_tiled(i) } -> std::same_as<bool>;
  { distance.radius() } -> std::same_as<double>;
  { distance.scale(i) } -> std::same_as<double>;
  { distance.weight(i) } -> std::same_as<double>;
  { distance.reach(i, x, x) } -> std::same_as<double>;
};

/// Moreover, two tiled pseudojets are at min(scale) × Δ²/rho2(), and each is at its scale from any beam.
template <class D>
concept KtLike = Local<D> && D::is_kt_like;

/// The beam distance of a pseudojet that is not tiled may change at every step. `beam_floor` is a cheap lower bound.
template <class D>
concept MovingBeam = requires(const D distance, Index i) {
  { distance.beam_moves(i) } -> std::same_as<bool>;
  { distance.beam_floor(i) } -> std::same_as<double>;
};

}  // namespace flavjet
