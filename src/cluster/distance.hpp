#pragma once

#include <concepts>
#include <optional>

#include "cluster/bounds.hpp"
#include "cluster/history.hpp"

namespace flavjet {

/// What a search needs to know of an algorithm. An undefined distance is infinite, and the beam wins a tie.
/// `pair` may return anything above `limit` in place of a distance that is above it.
template <class D>
concept Distance = requires(D distance, Index i, double limit) {
  { distance.pair(i, i, limit) } -> std::same_as<double>;
  { distance.beam(i) } -> std::same_as<double>;
};

// The concepts below let the fast searches do less. BruteForceSearch ignores them.

/// Distances have a lower bound that grows with the separation (cluster/bounds.hpp), so pseudojets can be found by
/// their place. A pair that ends at the `radius` is, beyond it, no nearer than one of the two is to the beam.
template <class D>
concept Local = requires(const D distance, Index i) {
  { distance.bound_factors(i) } -> std::same_as<BoundFactors>;
  { distance.bound() } -> std::same_as<Bound>;
  { distance.radius() } -> std::same_as<double>;
};

/// Moreover, two pseudojets are at min(scale) × Δ²/rho2() if `has_pair`, and each is at its scale from any beam.
/// With an infinite radius, rho2() is 1 and all are pairs.
/// A distance says so by naming itself, so that one which derives from it is not taken to.
template <class D>
concept KtLike = Local<D> && std::same_as<typename D::KtLikeDistance, D>;

/// The Δ² at which such pairs end.
double most_delta2(const auto& distance) { return distance.radius() == infinity ? infinity : distance.rho2(); }

/// Or that holds for each pseudojet that `is_plain`, and for its pairs that `has_pair` names: all with a plain softer
/// one. A sum is plain if both its parts were.
template <class D>
concept PartlyKtLike = Local<D> && requires(const D distance, Index i) {
  { distance.is_plain(i) } -> std::same_as<bool>;
};

/// Or, if it `is_product`, two are at h h′ Ω² if `has_pair`, and no distance ever moves.
template <class D>
concept Product = Local<D> && requires(const D distance, Index i) {
  { distance.is_product() } -> std::same_as<bool>;
  { distance.has_pair(i, i) } -> std::same_as<bool>;
};

/// Some beam distances are costly, and have a cheap lower bound.
template <class D>
concept CostlyBeam = requires(const D distance, Index i) {
  { distance.beam_floor(i) } -> std::same_as<std::optional<double>>;
};

/// Some beam distances may change at every step. Of these, `for_each_near_beam` visits at least those that are not
/// above `limit`, which a visit may lower.
template <class D>
concept MovingBeam = requires(D distance, Index i, const double& limit, void (*visit)(Index)) {
  { distance.beam_moves(i) } -> std::same_as<bool>;
  distance.for_each_near_beam(limit, visit);
};

/// The distances are those of the base class `Fixed`, but for some pairs. If those have moved in a step,
/// `pairs_moved_by` gives the least factor by which they can have.
/// The factors and the bound are for these alone. A sum `has_moving_pairs` only if one of its parts did.
template <class D>
concept MovingPairs = std::derived_from<D, typename D::Fixed> && requires(D distance, Index i, Step step) {
  { distance.pairs_moved_by(step) } -> std::same_as<std::optional<double>>;
  { distance.pair_moves(i, i) } -> std::same_as<bool>;
  { distance.has_moving_pairs(i) } -> std::same_as<bool>;
};

/// It has state, and `follow` is called after each step, before the next distance is asked for.
template <class D>
concept FollowsSteps = requires(D distance, Step step) {
  distance.follow(step);
};

/// Its `flavours()` put the two sides of each step in order.
template <class D>
concept HasFlavours = requires(const D distance) {
  distance.flavours();
};

/// FastSearch passes over the pseudojets that take no part.
template <class D>
concept Partial = requires(const D distance, Index i) {
  distance.takes_part(i);
};

/// A bit for each concept above. The kt-like ones and products are local too.
struct Trait {
  enum : unsigned {
    local = 1,
    kt_like = 2 | local,
    partly_kt_like = 4 | local,
    costly_beam = 8,
    moving_beam = 16,
    moving_pairs = 32,
    follows_steps = 64,
    has_flavours = 128,
    partial = 256,
    product = 512 | local
  };
};

/// The searches would pass over a misspelt member in silence, so each distance asserts all that they are to find.
template <class D>
constexpr bool is_searched_as(unsigned traits) {
  return Distance<D> &&
         traits == (Local<D> * Trait::local | KtLike<D> * Trait::kt_like | PartlyKtLike<D> * Trait::partly_kt_like |
                    CostlyBeam<D> * Trait::costly_beam | MovingBeam<D> * Trait::moving_beam |
                    MovingPairs<D> * Trait::moving_pairs | FollowsSteps<D> * Trait::follows_steps |
                    HasFlavours<D> * Trait::has_flavours | Partial<D> * Trait::partial | Product<D> * Trait::product);
}

}  // namespace flavjet
