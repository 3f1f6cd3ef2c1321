#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

#include "cluster/tile_scan.hpp"

namespace flavjet {

/// One wide vector of the scan holds so many, so sorting them into tiles saves nothing.
inline constexpr std::size_t too_few_for_tiles = 8;

/// A changing set of pseudojets, in which one can find its nearest.
///
/// In tiles, rough lower bounds single out one candidate, or in a near tie a few, and only those get an exact distance.
/// Without tiles every member gets one. Either way the result is exact, and of two as near it is the older.
template <class P>
class Neighbours {
 public:
  /// Tiles cannot resolve the angles that wide momenta are there for.
  static constexpr bool can_tile = std::is_same_v<P, FourMomentum>;

  /// Whom a pseudojet looks at. If all particles and sums look at their share, one of each pair sees the other.
  enum class Among { all, share_of_a_particle, share_of_a_sum };

  /// The members come in rising order. All indices stay below `index_limit`.
  Neighbours(const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry, std::vector<Index> members,
             std::size_t index_limit)
      : pseudojets_(pseudojets), geometry_(geometry), listed_(std::move(members)), index_limit_(index_limit) {}

  template <class FactorsOf>
  void sort_into_tiles(double radius, FactorsOf factors_of, Tiles::Fields fields = Tiles::Fields::all) {
    if constexpr (can_tile) {
      const auto point_of = [&](Index i) { return tile_scan::point(pseudojets_[i], geometry_, factors_of(i)); };
      tiles_.emplace(listed_, index_limit_, point_of, radius, geometry_.collider(), fields);
    }
  }

  /// Until one is added or removed. In this order each search is much like the last, which makes them quicker.
  std::span<const Index> first_members() const {
    return std::span(tiles_ ? tiles_->slots().index : listed_).first(listed_.size());
  }

  template <class FactorsOf>
  void add(Index i, FactorsOf factors_of) {
    if constexpr (can_tile) {
      if (tiles_) return tiles_->add(i, tile_scan::point(pseudojets_[i], geometry_, factors_of(i)));
    }
    listed_.insert(std::ranges::upper_bound(listed_, i), i);
  }

  [[gnu::always_inline]] void remove(Index i) {
    if (tiles_) return tiles_->remove(i);
    listed_.erase(std::ranges::lower_bound(listed_, i));
  }

  [[gnu::always_inline]] void prefetch(Index i) const {
    __builtin_prefetch(&pseudojets_[i]);
    if (tiles_) tiles_->prefetch(i);
  }

  /// Takes new factors for a member.
  template <class FactorsOf>
  void refresh(Index i, FactorsOf factors_of) {
    if (!tiles_) return;
    remove(i);
    add(i, factors_of);
  }

  /// The member with the smallest distance(k, limit) from the member i, if that is below `limit`.
  template <class Exact>
  Neighbour nearest(Index i, Among among, const Bound& bound, double limit, Exact distance) {
    Neighbour best{nobody, limit};
    if (can_tile && tiles_) {
      widen_search(best, i, among, bound, distance);
      return best;
    }
    for (const Index k : listed_) {
      if (k == i && among != Among::all) break;
      if (k != i) best.consider(k, distance);
    }
    return best;
  }

  // These need tiles, and look no further than the radius.

  const Tiles& tiles() const { return *tiles_; }

  /// For the distance Δ², if that is below `limit`.
  template <class Exact>
  Neighbour nearest_by_angle(Index i, double limit, Exact distance) {
    Neighbour best{nobody, limit};
    search_radius<Weighing::none>(best, i, 1, 0, distance);
    return best;
  }

  /// For the distance min(own) × Δ²/ρ², which must be infinite beyond the radius. It is seldom far below `expected`.
  template <class Exact>
  Neighbour nearest_by_kt(Index i, double rho2, double expected, Exact distance) {
    Neighbour best;
    search_radius<Weighing::kt>(best, i, 1 / rho2, expected, distance);
    return best;
  }

 private:
  using Weighing = tile_scan::Weighing;

  template <Weighing weighing, class Exact>
  [[gnu::always_inline]] void search(Neighbour& best, const tile_scan::Query& query, double factor, Exact& distance) {
    tile_scan::Leaders leaders;
    tile_scan::find_leaders<weighing>(*tiles_, query, leaders);
    const auto& [first, others] = leaders;
    if (first.index == nobody) return;
    if (may_win(first, factor, best)) best.consider(first.index, distance);
    if (factor * tile_scan::at_least(others) > best.distance || others == infinity) return;
    settle_near_tie(best, weighing, query, factor, first.index, distance);
  }

  template <class Exact>
  [[gnu::noinline]] void settle_near_tie(Neighbour& best, Weighing weighing, const tile_scan::Query& query,
                                         double factor, Index tried, Exact distance) {
    tile_scan::all_within(*tiles_, weighing, query, best.distance / factor, candidates_);
    for (const tile_scan::Candidate& candidate : candidates_) {
      if (candidate.index != tried && may_win(candidate, factor, best)) best.consider(candidate.index, distance);
    }
  }

  static bool may_win(const tile_scan::Candidate& candidate, double factor, const Neighbour& best) {
    return candidate.index != best.index && factor * tile_scan::at_least(candidate.bound) <= best.distance;
  }

  template <Weighing weighing, class Exact>
  [[gnu::always_inline]] void search_radius(Neighbour& best, Index i, double factor, double expected, Exact& distance) {
    if (tiles_->is_crowded()) {
      best = search_crowd<weighing>(best, i, factor, expected, distance);
    } else {
      search<weighing>(best, {i, tiles_->radius()}, factor, distance);
    }
  }

  /// Starts just beyond where the lightest pair is at the `expected` distance, and widens.
  template <Weighing weighing, class Exact>
  [[gnu::noinline]] Neighbour search_crowd(Neighbour best, Index i, double factor, double expected, Exact& distance) {
    const float radius = tiles_->radius();
    float reach = tiles_->first_reach();
    double least_per_delta2 = factor;
    if constexpr (weighing == Weighing::kt) {
      tiles_->update_least_weights();
      least_per_delta2 *= std::max(tile_scan::at_least(tiles_->least_own()), 0.0);
      reach += static_cast<float>(std::sqrt(expected / least_per_delta2));
    }
    for (; reach < radius; reach = next_reach(reach, best.distance / least_per_delta2)) {
      search<weighing>(best, {i, reach}, factor, distance);
      if (least_per_delta2 * square(reach) > best.distance) return best;
    }
    search<weighing>(best, {i, radius}, factor, distance);
    return best;
  }

  /// Just past the one that would settle it, so that rounding to a float cannot call for one more round.
  /// Far less may do once a nearer one turns up, so it grows by steps. A chord of 4 would cover most tiles anyway.
  static float next_reach(float reach, double settling_squared) {
    const double enough = 1.001 * std::sqrt(settling_squared);
    const double most = reach < 1 ? 4 * reach : Tiles::everywhere;
    return static_cast<float>(enough < most ? enough : most);
  }

  /// Searches ever further, until even the lightest pair beyond would be too far.
  template <class Exact>
  void widen_search(Neighbour& best, Index i, Among among, const Bound& bound, Exact& distance) {
    const bool only_harder = among == Among::share_of_a_particle;
    // A sum also meets softer ones, which may be far. A second round costs more than a wider first one.
    const float near = (among == Among::share_of_a_sum ? 1.5F : 1) * tiles_->first_reach();
    constexpr double heaviest_in_a_float = 1e30;  // Times a squared chord, it still fits.
    // Ω² ≥ Δy² + ω²Δy⁴/12, from the series of sinh. A smaller factor keeps the bound true, and at most 1 keeps it
    // finite.
    const double stretch = geometry_.is_pp() ? std::min(square(bound.omega) * (1.0 / 12), 1.0) : 0;
    const Tiles::Point& from = tiles_->point(i);
    tile_scan::Query query{.from = i,
                           .reach = tiles_->radius() > 0 ? 1.001F * tiles_->radius() : near,
                           .most_weight = static_cast<float>(std::min(bound.cap, heaviest_in_a_float)),
                           .least_own = only_harder ? from.own : 0,
                           .stretch = static_cast<float>(stretch)};
    const auto least_per_chord2 = [&] {
      const float with_a_softer = std::max(tiles_->least_own(), tiles_->least_as_softer() * from.as_harder);
      const float lightest = std::min({from.own, query.most_weight, only_harder ? from.own : with_a_softer});
      return bound.factor * std::max(tile_scan::at_least(lightest), 0.0);
    };
    const auto is_settled = [&] { return least_per_chord2() * square(query.reach) > best.distance; };
    while (true) {
      search<Weighing::full>(best, query, bound.factor, distance);
      if (is_settled() || query.reach >= Tiles::everywhere) return;
      if (!only_harder && tiles_->update_least_weights() && is_settled()) return;
      query.reach = next_reach(query.reach, best.distance / least_per_chord2());
    }
  }

  const std::vector<Pseudojet<P>>& pseudojets_;
  Geometry geometry_;
  std::vector<Index> listed_;  ///< The members, unless there are tiles.
  std::size_t index_limit_;
  std::optional<Tiles> tiles_;
  std::vector<tile_scan::Candidate> candidates_;
};

}  // namespace flavjet
