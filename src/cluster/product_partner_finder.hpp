#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

#include "cluster/beam_distances.hpp"
#include "cluster/product_list.hpp"

namespace flavjet {

/// A PartnerFinder for a distance that is a Product. It guesses: with a partner it gives only a floor of the distance.
/// Most partners are gone before their turn comes, and most others then win clearly, so few distances are ever exact.
template <Product D>
class ProductPartnerFinder {
 public:
  static bool suits(const D& distance, const Geometry& geometry, std::size_t count) {
    return distance.is_product() && geometry.is_pp() && distance.bound().omega >= ProductList::least_omega &&
           count <= ProductList::most;
  }

  ProductPartnerFinder(const std::vector<Pseudojet<FourMomentum>>& pseudojets, const Geometry& /*geometry*/,
                       D& distance, std::vector<Index> members)
      : distance_(distance),
        first_members_(std::move(members)),
        beams_(distance, 2 * pseudojets.size()),
        guesses_(2 * pseudojets.size(), {nobody, 0, 0}),
        list_(pseudojets, distance.bound().omega, [&](Index i) { return distance.bound_factors(i).mask; }) {
    for (const Index i : first_members_) beams_.add(i);
  }

  std::span<const Index> first_members() const { return first_members_; }

  void add(Index i) {
    beams_.add(i);
    list_.add(i, distance_.bound_factors(i).mask);
  }

  void remove(Index i) { list_.remove(i); }
  void prefetch(Index /*i*/) const {}

  Neighbour partner_of(Index i, double expected) {
    ProductList::Guess& guess = guesses_[i];
    list_.guess(i, expected, guess);
    // If two guessed each other, neither could win clearly, so the later leaves the pair to the earlier.
    const int is_mutual = guesses_[std::max(guess.index, 0)].index == i ? 1 : 0;
    guess.index |= nobody * is_mutual;
    guess.floor = std::array{guess.floor, guess.others}[is_mutual];
    if (beams_.is_within(i, guess.floor)) return {the_beam, beams_.exactly(i)};
    if (guess.floor > expected || guess.index != nobody) return {guess.index, guess.floor};
    return exact_partner_of(i);
  }

  /// Whether the partner that i was last given is its nearest, and nearer than all `rivals`, with a guess too.
  bool wins_clearly(Index i, Index partner, double rivals) const {
    const ProductList::Guess& guess = guesses_[i];
    if (partner != guess.index) return true;  // It is no guess.
    return list_.ceiling(i, partner, guess.floor) < std::min({rivals, double{guess.others}, beams_.at_least(i)}) &&
           distance_.has_pair(i, partner);
  }

  Neighbour exact_partner_of(Index i) {
    const auto exact = [&](Index k, double limit) { return beams_.pair(i, k, limit); };
    const Index guessed = std::exchange(guesses_[i].index, nobody);
    Neighbour best{the_beam, infinity};
    if (guessed != nobody) best.consider(guessed, exact);
    if (beams_.is_within(i, best.distance)) best = {the_beam, beams_.exactly(i)};
    if (guessed != nobody && best.distance < guesses_[i].others) return best;
    for (const Index k : list_.all_within(i, best.distance)) best.consider(k, exact);
    return best;
  }

 private:
  const D& distance_;
  std::vector<Index> first_members_;
  BeamDistances<D> beams_;
  std::vector<ProductList::Guess> guesses_;
  ProductList list_;
};

}  // namespace flavjet
