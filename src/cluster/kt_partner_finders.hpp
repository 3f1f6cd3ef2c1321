#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "cluster/avalanche.hpp"
#include "cluster/kt_list.hpp"
#include "cluster/partner_finder.hpp"

namespace flavjet {

/// The looks that kt-like distances allow. Of two particles the one with the smaller scale answers for the pair, so a
/// particle need only find its geometric neighbour, as in FastJet.
template <class D>
class KtLooks {
 public:
  KtLooks(const std::vector<Pseudojet<FourMomentum>>& pseudojets, const Geometry& geometry, const D& distance)
      : pseudojets_(pseudojets),
        geometry_(geometry),
        distance_(distance),
        most_delta2_(most_delta2(distance)),
        scales_(2 * pseudojets.size()) {}

  /// Before any look that may meet i.
  void add(Index i) { scales_[i] = distance_.scale(i); }
  const std::vector<double>& scales() const { return scales_; }

  [[gnu::flatten]] Neighbour from_particle(Index i, Neighbours<FourMomentum>& neighbours) const {
    const auto [k, d2] = neighbours.nearest_by_angle(i, most_delta2_, [&](Index k, double) { return delta2(i, k); });
    return {k, scales_[i] * (d2 / distance_.rho2())};
  }

  [[gnu::flatten]] Neighbour from_sum(Index i, double expected, Neighbours<FourMomentum>& neighbours) const {
    return neighbours.nearest_by_kt(i, distance_.rho2(), expected, [&](Index k, double /*limit*/) {
      const double d2 = delta2(i, k);
      return d2 < most_delta2_ ? times(std::min(scales_[i], scales_[k]), d2 / distance_.rho2()) : infinity;
    });
  }

  double delta2(Index i, Index k) const {
    return distance_.has_pair(i, k) ? geometry_.delta2(pseudojets_[i], pseudojets_[k]) : infinity;
  }

 private:
  const std::vector<Pseudojet<FourMomentum>>& pseudojets_;
  Geometry geometry_;
  const D& distance_;
  double most_delta2_;
  std::vector<double> scales_;
};

/// A PartnerFinder for a KtLike distance.
template <class D>
class KtPartnerFinder {
 public:
  KtPartnerFinder(const std::vector<Pseudojet<FourMomentum>>& pseudojets, const Geometry& geometry, const D& distance,
                  std::vector<Index> members)
      : pseudojets_(pseudojets),
        distance_(distance),
        particle_count_(static_cast<Index>(pseudojets.size())),
        looks_(pseudojets, geometry, distance),
        neighbours_(pseudojets, geometry, std::move(members), 2 * pseudojets.size()) {
    if (distance.radius() == infinity && pseudojets.size() <= KtList::most) {
      list_.emplace(geometry.collider(), distance.rho2(), 2 * pseudojets.size());
      for (const Index i : first_members()) add(i);
    } else {
      for (const Index i : first_members()) looks_.add(i);
      neighbours_.sort_into_tiles(distance.radius(), factors_of(), Tiles::Fields::for_kt);
      if (neighbours_.tiles().is_crowded()) avalanche_.emplace(pseudojets, looks_.scales(), geometry, distance.rho2());
    }
  }

  std::span<const Index> first_members() const { return neighbours_.first_members(); }

  void add(Index i) {
    if (list_) return list_->add(i, pseudojets_[i], distance_.scale(i));
    looks_.add(i);
    if (!avalanche_) return neighbours_.add(i, factors_of());
    complete_tiles();
    avalanche_->add(not_in_tiles_ = i);
  }

  void remove(Index i) {
    if (list_) return list_->remove(i);
    if (avalanche_) avalanche_->remove(i);
    if (i == not_in_tiles_) {
      not_in_tiles_ = nobody;
    } else {
      neighbours_.remove(i);
    }
  }

  [[gnu::always_inline]] void prefetch(Index i) const {
    __builtin_prefetch(&looks_.scales()[i]);
    neighbours_.prefetch(i);
  }

  /// In a crowd most particles are taken by a harder one before their own neighbour matters, so a floor will do.
  std::optional<double> floor_for_particle(Index i) const {
    if (!avalanche_ || neighbours_.tiles().point(i).own == neighbours_.tiles().least_own()) return std::nullopt;
    const float reach = neighbours_.tiles().first_reach();
    const double near =
        tile_scan::at_least(std::min(tile_scan::least_angle(neighbours_.tiles(), {i, reach}), reach * reach));
    return looks_.scales()[i] * (std::clamp(near, 0.0, most_delta2(distance_)) / distance_.rho2());
  }

  [[gnu::always_inline]] Neighbour partner_of(Index i, double expected) {
    const Neighbour nearest = neighbour_of(i, expected);
    return nearest.index == nobody ? Neighbour{the_beam, distance_.beam(i)} : nearest;
  }

 private:
  auto factors_of() const {
    return [this](Index i) { return BoundFactors{looks_.scales()[i]}; };
  }

  [[gnu::always_inline]] Neighbour neighbour_of(Index i, double expected) {
    const bool is_particle = i < particle_count_;
    if (list_) return is_particle ? list_->from_particle(i) : list_->from_sum(i);
    if (avalanche_) {
      if (const Neighbour found = in_avalanche(i, expected); found.index != nobody) return found;
    }
    return is_particle ? looks_.from_particle(i, neighbours_) : looks_.from_sum(i, expected, neighbours_);
  }

  bool is_pair(Index i, const Neighbour& found) const {
    return found.index != nobody && looks_.delta2(i, found.index) < most_delta2(distance_);
  }

  [[gnu::noinline]] Neighbour in_avalanche(Index i, double expected) {
    if (const Neighbour found = avalanche_->nearest(i); is_pair(i, found)) return found;
    complete_tiles();
    const Neighbour found = avalanche_->gather(i, neighbours_.tiles(), expected);
    return is_pair(i, found) ? found : Neighbour{};
  }

  void complete_tiles() {
    if (not_in_tiles_ != nobody) neighbours_.add(std::exchange(not_in_tiles_, nobody), factors_of());
  }

  const std::vector<Pseudojet<FourMomentum>>& pseudojets_;
  const D& distance_;
  Index particle_count_;
  KtLooks<D> looks_;
  Neighbours<FourMomentum> neighbours_;
  std::optional<KtList> list_;  ///< In place of those two.
  std::optional<Avalanche> avalanche_;
  Index not_in_tiles_ = nobody;  ///< An avalanche's sum may well merge again before anyone looks there.
};

/// A PartnerFinder for a PartlyKtLike distance. A plain particle answers only for pairs in which it is the softer, and
/// those are kt-like. A plain sum tries the pseudojets that are not plain one by one, unless they are many.
template <class D>
class PartlyKtPartnerFinder : PartnerFinder<FourMomentum, D> {
  using General = PartnerFinder<FourMomentum, D>;
  using General::distance_;
  using General::neighbours_;

 public:
  using General::first_members;
  using General::prefetch;

  PartlyKtPartnerFinder(const std::vector<Pseudojet<FourMomentum>>& pseudojets, const Geometry& geometry, D& distance,
                        std::vector<Index> members)
      : General(pseudojets, geometry, distance, members, true), looks_(pseudojets, geometry, distance) {
    for (const Index i : members) note(i);
    constexpr std::size_t few = 12;  // More exact distances than so many cost more than a scan of the tiles.
    if (not_plain_->size() > few) not_plain_.reset();
  }

  void add(Index i) {
    note(i);
    General::add(i);
  }

  void remove(Index i) {
    General::remove(i);
    if (not_plain_ && !distance_.is_plain(i)) std::erase(*not_plain_, i);
  }

  Neighbour partner_of(Index i, double expected) {
    if (!distance_.is_plain(i)) return General::partner_of(i, expected);
    if (General::is_particle(i)) return General::or_the_beam(i, looks_.from_particle(i, neighbours_));
    if (!not_plain_) return General::partner_of(i, expected);
    Neighbour best = General::or_the_beam(i, looks_.from_sum(i, expected, neighbours_));
    for (const Index k : *not_plain_) {
      if (distance_.has_pair(i, k)) continue;
      if (const double d = distance_.pair(i, k, best.distance); d < best.distance) best = {k, d};
    }
    return best;
  }

 private:
  void note(Index i) {
    looks_.add(i);
    if (not_plain_ && !distance_.is_plain(i)) not_plain_->push_back(i);
  }

  KtLooks<D> looks_;
  std::optional<std::vector<Index>> not_plain_{std::in_place};
};

template <class P, class D>
using BestPartnerFinder = std::conditional_t<
    Neighbours<P>::can_tile && KtLike<D>, KtPartnerFinder<D>,
    std::conditional_t<Neighbours<P>::can_tile && PartlyKtLike<D>, PartlyKtPartnerFinder<D>, PartnerFinder<P, D>>>;

}  // namespace flavjet
