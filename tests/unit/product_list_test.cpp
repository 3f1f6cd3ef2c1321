#include "cluster/product_list.hpp"

#include <numeric>

#include "random_events.hpp"

namespace flavjet {
namespace {

/// Merges random members. Before that, what the list says of one must hold against every exact distance.
class ProductListCheck {
 public:
  ProductListCheck(const TestEvent& event, double omega)
      : omega_(omega), pseudojets_(located(event)), live_(pseudojets_.size()), list_(pseudojets_, omega, mask) {
    std::iota(live_.begin(), live_.end(), 0);
  }

  /// Gives the share of the guesses whose floor and ceiling are within 1%.
  double run() {
    std::mt19937 engine(1);
    int close = 0;
    while (live_.size() > 1 && !testing::Test::HasFailure()) {
      const Index i = live_[engine() % live_.size()];
      const Neighbour nearest = nearest_to(i, nobody);
      close += check(i, nearest, engine() % 4 == 0 ? 0 : nearest.distance) ? 1 : 0;
      const bool goes_far = nearest.index == nobody || engine() % 8 == 0;
      merge(i, goes_far ? live_[live_.front() == i ? 1 : 0] : nearest.index);
    }
    return close / static_cast<double>(particle_count_);
  }

 private:
  static PairMask mask(Index i) { return {1U << (i % 3), i % 5 == 0 ? 1U : 7U}; }

  std::vector<Pseudojet<FourMomentum>> located(const TestEvent& event) const {
    std::vector<Pseudojet<FourMomentum>> particles;
    for (const FourMomentum& p : event.momenta) geometry_.append(particles, p);
    return particles;
  }

  double distance(Index i, Index k) const {
    return geometry_.omega2(pseudojets_[i], pseudojets_[k], omega_, pseudojets_[i].h * pseudojets_[k].h);
  }

  /// Of those that i must answer for. One that is too hard for floats answers for all its pairs itself.
  Neighbour nearest_to(Index i, Index except) const {
    Neighbour best;
    auto exact = [&](Index k, double /*limit*/) { return distance(i, k); };
    for (const Index k : live_) {
      const bool answers = i >= particle_count_ || (pseudojets_[i].h <= pseudojets_[k].h && pseudojets_[k].h < 1e7);
      if (k != i && k != except && answers && (mask(i).wants & mask(k).offers) != 0) best.consider(k, exact);
    }
    return best;
  }

  bool check(Index i, const Neighbour& nearest, double expected) const {
    ProductList::Guess guess{};
    list_.guess(i, expected, guess);
    EXPECT_LE(guess.floor, nearest.distance);
    EXPECT_LE(guess.others, nearest_to(i, guess.index).distance);
    if (nearest.index != nobody) {
      EXPECT_EQ(std::ranges::count(list_.all_within(i, nearest.distance), nearest.index), 1);
    }
    if (guess.index == nobody) return false;
    const double ceiling = list_.ceiling(i, guess.index, guess.floor);
    EXPECT_GE(ceiling, distance(i, guess.index));
    return ceiling < 1.01 * guess.floor;
  }

  void merge(Index i, Index k) {
    for (const Index gone : {i, k}) {
      std::erase(live_, gone);
      list_.remove(gone);
    }
    live_.push_back(static_cast<Index>(pseudojets_.size()));
    geometry_.append(pseudojets_, pseudojets_[i].p + pseudojets_[k].p);
    list_.add(live_.back(), mask(live_.back()));
  }

  Geometry geometry_{Collider::pp};
  double omega_;
  std::vector<Pseudojet<FourMomentum>> pseudojets_;
  Index particle_count_ = static_cast<Index>(pseudojets_.size());
  std::vector<Index> live_;
  ProductList list_;
};

constexpr std::array omegas{ProductList::least_omega, 1.0, 2.0, 5.0};

TEST(ProductList, BoundsEveryDistanceAndMostOfThemClosely) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    const TestEvent event = random_event(seed, seed < 2 ? ProductList::most : 30 * static_cast<int>(seed));
    EXPECT_GT(ProductListCheck(event, omegas[seed % omegas.size()]).run(), 0.5) << seed;
  }
}

TEST(ProductList, BoundsEveryDistanceAtExtremes) {
  for (unsigned seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    ProductListCheck(with_extremes(random_event(seed, 9 + static_cast<int>(seed)), seed), omegas[seed / 4 % 4]).run();
  }
}

}  // namespace
}  // namespace flavjet
