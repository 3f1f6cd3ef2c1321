#pragma once

#include <vector>

#include "cluster/fast_search.hpp"

namespace flavjet {

/// Two FastSearches side by side, so that when some pairs move, what is known of all the others stays true.
template <class P, MovingPairs D>
class SplitSearch {
 public:
  SplitSearch(const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry, const D& distance)
      : fixed_pairs_{distance, distance},
        moving_pairs_{distance},
        fixed_(pseudojets, geometry, fixed_pairs_),
        moving_(pseudojets, geometry, moving_pairs_) {}

  Step next() {
    const Step fixed = fixed_.next();
    const Step moving = moving_.next(fixed.distance);
    return moving.found() ? moving : fixed;
  }

  void remove(Index i) {
    fixed_.remove(i);
    moving_.remove(i);
  }

  void merge(Index a, Index b, Index merged) {
    fixed_.merge(a, b, merged);
    moving_.merge(a, b, merged);
  }

  void pairs_moved(double least_factor) { moving_.pairs_moved(least_factor); }

 private:
  struct FixedPart : D::Fixed {
    using KtLikeDistance = FixedPart;
    bool has_pair(Index i, Index j) const { return !whole.pair_moves(i, j); }
    double pair(Index i, Index j, double limit) const {
      return has_pair(i, j) ? D::Fixed::pair(i, j, limit) : infinity;
    }

    const D& whole;
  };

  struct MovingPart {
    double pair(Index i, Index j, double limit) const {
      return whole.pair_moves(i, j) ? whole.pair(i, j, limit) : infinity;
    }
    double beam(Index /*i*/) const { return infinity; }
    bool takes_part(Index i) const { return whole.has_moving_pairs(i); }
    BoundFactors bound_factors(Index i) const { return whole.bound_factors(i); }
    Bound bound() const { return whole.bound(); }
    double radius() const { return 0; }

    const D& whole;
  };

  static_assert(is_searched_as<FixedPart>(Trait::kt_like) && is_searched_as<MovingPart>(Trait::local | Trait::partial));

  FixedPart fixed_pairs_;
  MovingPart moving_pairs_;
  FastSearch<P, FixedPart> fixed_;
  FastSearch<P, MovingPart> moving_;
};

}  // namespace flavjet
