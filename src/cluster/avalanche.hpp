#pragma once

#include <cmath>
#include <vector>

#include "cluster/kt_list.hpp"
#include "cluster/tile_scan.hpp"

namespace flavjet {

/// In a crowded event most steps of anti-kt add one particle to the sum that the last step made, which hardly moves.
/// So the next few dozen that it may take are gathered from the tiles at once, and it looks only among those.
class Avalanche {
 public:
  Avalanche(const std::vector<Pseudojet<FourMomentum>>& pseudojets, const std::vector<double>& scales,
            const Geometry& geometry, double rho2)
      : pseudojets_(pseudojets),
        scales_(scales),
        geometry_(geometry),
        rho2_(rho2),
        list_(geometry.collider(), rho2, scales.size()) {}

  void add(Index sum) {
    length_ = latest_ == nobody ? length_ + 1 : 0;
    latest_ = sum;
    if (length_ == 0 || list_.size() == KtList::most) list_.clear();
    if (list_.size() > 0) list(sum);
  }

  void remove(Index i) {
    if (i == latest_) latest_ = nobody;
    if (list_.size() > 0 && list_.holds(i)) list_.remove(i);
  }

  /// The nearest by min(scale) × Δ²/ρ², or `nobody` if that is not sure. One beyond the radius is no answer either.
  Neighbour nearest(Index i) {
    if (i != latest_ || list_.size() == 0) return {};
    // Those that are not listed were outside the ring, and have come no nearer than the sum has drifted.
    const double drift = std::sqrt(geometry_.delta2(pseudojets_[centre_], pseudojets_[i]));
    const double unlisted = std::min(own_, scales_[i]) * square(ring_ - drift);
    const Neighbour found = list_.from_sum(i);
    return drift < most_drift_ && found.distance * rho2_ < unlisted ? found : Neighbour{};
  }

  /// The same after it has listed anew all that are nearer than a ring just beyond the `expected` distance.
  Neighbour gather(Index i, const Tiles& tiles, double expected) {
    // That costs as much as a few scans, which are short anyway if the radius is.
    const double spacing = tiles.first_reach();
    if (i != latest_ || length_ < 4 || tiles.radius() < 3 * spacing) return {};
    centre_ = i;
    own_ = tiles.point(i).own;
    ring_ = std::sqrt(expected * rho2_ / own_ + 6 * square(spacing));
    most_drift_ = spacing;
    const tile_scan::Query query{i, static_cast<float>(tiles.radius() + most_drift_)};
    tile_scan::all_within(tiles, tile_scan::Weighing::kt, query, own_ * square(ring_), gathered_);
    list_.clear();
    if (std::ssize(gathered_) < KtList::most) {
      for (const tile_scan::Candidate& one : gathered_) {
        if (!list_.holds(one.index)) list(one.index);
      }
      list(i);
    }
    const Neighbour found = nearest(i);
    if (found.index == nobody) length_ = 0;
    return found;
  }

 private:
  void list(Index i) { list_.add(i, pseudojets_[i], scales_[i]); }

  const std::vector<Pseudojet<FourMomentum>>& pseudojets_;
  const std::vector<double>& scales_;
  Geometry geometry_;
  double rho2_;
  Index latest_ = nobody;  ///< The last sum, until it merges.
  int length_ = 0;         ///< Of the run of steps that each took the sum before.

  // What the list was gathered for. The ring is an angle, at the centre's `own` weight.
  Index centre_ = nobody;
  double own_ = 0;
  double ring_ = 0;
  double most_drift_ = 0;
  std::vector<tile_scan::Candidate> gathered_;
  KtList list_;
};

}  // namespace flavjet
