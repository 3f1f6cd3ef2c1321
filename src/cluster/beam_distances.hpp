#pragma once

#include <optional>
#include <vector>

#include "cluster/distance.hpp"

namespace flavjet {

/// Each pseudojet's distance to the beam. A costly one is only a floor until it matters, and a moving one is infinite.
template <Distance D>
class BeamDistances {
 public:
  BeamDistances(D& distance, std::size_t index_limit) : distance_(distance), beams_(index_limit) {}

  void add(Index i) { beams_[i] = first_of(i); }

  double at_least(Index i) const { return beams_[i].distance; }
  bool is_floor(Index i) const { return CostlyBeam<D> && beams_[i].is_floor; }

  double exactly(Index i) {
    if (is_floor(i)) beams_[i] = {distance_.beam(i)};
    return at_least(i);
  }

  bool is_within(Index i, double distance) { return at_least(i) <= distance && exactly(i) <= distance; }

  /// The distance of a pair, unless k's beam ties with it and so wins.
  double pair(Index i, Index k, double limit) {
    const double d = distance_.pair(i, k, limit);
    if (is_floor(k) && at_least(k) <= d && d <= limit) exactly(k);
    return d == at_least(k) ? infinity : d;
  }

 private:
  struct Beam {
    double distance = 0;
    bool is_floor = false;
  };

  Beam first_of(Index i) {
    if constexpr (CostlyBeam<D>) {
      if (const std::optional<double> floor = distance_.beam_floor(i)) return {*floor, true};
    }
    if constexpr (MovingBeam<D>) {
      if (distance_.beam_moves(i)) return {infinity};
    }
    return {distance_.beam(i)};
  }

  D& distance_;
  std::vector<Beam> beams_;
};

}  // namespace flavjet
