#include "cluster/neighbours.hpp"

#include <numeric>
#include <set>

#include "algorithms/flavour_masks.hpp"
#include "cluster/avalanche.hpp"
#include "random_events.hpp"

namespace flavjet {
namespace {

using Search = Neighbours<FourMomentum>;

/// Merges random members with their nearest. Each search in the tiles must find what trying every member does.
void expect_tiles_to_miss_nobody(const TestEvent& event, Collider collider, double alpha, double omega) {
  const Geometry geometry(collider);
  std::vector<Pseudojet<FourMomentum>> pseudojets;
  for (const FourMomentum& p : event.momenta) geometry.append(pseudojets, p);
  std::vector<Index> live(pseudojets.size());
  std::iota(live.begin(), live.end(), 0);
  const auto mask = [](Index i) { return PairMask{1U << (i % 3), i % 5 == 0 ? 1U : 7U}; };
  const auto factors_of = [&](Index i) { return BoundFactors::of_hardness(pseudojets[i].h, alpha, mask(i)); };
  Search listed(pseudojets, geometry, live, 2 * live.size());
  Search tiled(pseudojets, geometry, live, 2 * live.size());
  tiled.sort_into_tiles(0, factors_of);
  ASSERT_EQ(tiled.tiles().is_crowded(), live.size() > 1000);

  std::mt19937 engine(1);
  while (!live.empty()) {
    const Index i = live[engine() % live.size()];
    const auto distance = [&](Index k, double limit) {
      if ((mask(i).wants & mask(k).offers) == 0) return infinity;
      const double weight = hardness_weight(pseudojets[i].h, pseudojets[k].h, alpha);
      return geometry.omega2(pseudojets[i], pseudojets[k], omega, weight, limit);
    };
    const Index k = listed.nearest(i, Search::Among::all, {}, infinity, distance).index;
    ASSERT_EQ(tiled.nearest(i, Search::Among::all, {.omega = omega}, infinity, distance).index, k)
        << live.size() << " of " << event.momenta.size() << " left, alpha " << alpha << ", omega " << omega;
    for (const Index gone : {i, k}) {
      if (gone == nobody) continue;
      std::erase(live, gone);
      for (Search* search : {&listed, &tiled}) search->remove(gone);
    }
    if (k == nobody) continue;
    live.push_back(static_cast<Index>(pseudojets.size()));
    geometry.append(pseudojets, pseudojets[i].p + pseudojets[k].p);
    for (Search* search : {&listed, &tiled}) search->add(live.back(), factors_of);
  }
}

TEST(Neighbours, AreFoundInRowsAndInColumns) {
  for (unsigned seed = 0; seed < 36; ++seed) {
    TestEvent event = random_event(seed, seed < 6 ? 3000 : 5 * static_cast<int>(seed));
    // A narrow band of rapidity crowds the rows, which then get columns.
    for (FourMomentum& p : event.momenta) p = seed < 6 ? from_pt_y_phi(p.pt(), p.rapidity() / 8, p.phi()) : p;
    expect_tiles_to_miss_nobody(event, setup_for(seed).collider, 0.5 * (1 + seed % 4), seed % 5);
  }
}

TEST(Neighbours, AreFoundWhereFloatsFallShort) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    TestEvent event = with_extremes(random_event(seed, 60), seed);
    for (int i = 0; i < 5; ++i) event.add(FourMomentum(event.momenta[i]), gluon_code);  // Exact ties.
    expect_tiles_to_miss_nobody(event, setup_for(seed).collider, 0.5 * (1 + seed % 4), seed % 5);
  }
}

/// Lets one particle take its nearest again and again. It starts soft, so it drifts far and meets harder ones.
TEST(Avalanche, AnswersMostLooksAndNoneWrongly) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    const ClusteringSetup setup{.collider = setup_for(seed).collider, .radius = seed % 2 == 0 ? 0.5 : 0.8};
    const TestEvent event = crowded_event(seed, 3000, 1);
    const Geometry geometry(setup.collider);
    const double rho2 = geometry.rho2(setup.radius);
    Tiles tiles = tiles_of(event, setup);
    std::vector<Pseudojet<FourMomentum>> pseudojets;
    std::vector<double> scales(2 * event.momenta.size());
    std::set<Index> live;
    const auto append = [&](const FourMomentum& p) {
      geometry.append(pseudojets, p);
      const auto i = static_cast<Index>(pseudojets.size()) - 1;
      scales[i] = 1 / square(pseudojets[i].h);
      return *live.insert(i).first;
    };
    for (const FourMomentum& p : event.momenta) append(p);
    Avalanche avalanche(pseudojets, scales, geometry, rho2);

    Index jet = 0;
    double last = 0;
    int answers = 0;
    for (int step = 0; step < 400; ++step) {
      Neighbour truth;
      for (const Index k : live) {
        const double delta2 = geometry.delta2(pseudojets[jet], pseudojets[k]);
        const double d = std::min(scales[jet], scales[k]) * (delta2 / rho2);
        if (k != jet && delta2 < rho2 && d < truth.distance) truth = {k, d};
      }
      if (truth.index == nobody) break;
      Neighbour found = avalanche.nearest(jet);
      if (found.index == nobody) found = avalanche.gather(jet, tiles, last);
      if (found.index != nobody && geometry.delta2(pseudojets[jet], pseudojets[found.index]) < rho2) {
        ASSERT_EQ(std::pair(found.index, found.distance), std::pair(truth.index, truth.distance)) << seed;
        ++answers;
      }
      for (const Index gone : {jet, truth.index}) {
        live.erase(gone);
        tiles.remove(gone);
        avalanche.remove(gone);
      }
      jet = append(pseudojets[jet].p + pseudojets[truth.index].p);
      tiles.add(jet, tile_scan::point(pseudojets[jet], geometry, {scales[jet]}));
      avalanche.add(jet);
      last = truth.distance;
    }
    EXPECT_GT(answers, 75) << seed;
  }
}

TEST(FlavourTags, RuleOutNoTruePair) {
  const auto may_pair = [](PairMask a, PairMask b) { return (a.wants & b.offers) != 0; };
  std::mt19937 engine(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const Scheme scheme = trial % 2 == 0 ? Scheme::net : Scheme::mod2;
    Flavour a;
    for (int& n : a.net) n = static_cast<int>(engine() % 7) - 3;
    a = under(scheme, a);
    const Flavour b = under(scheme, -a);
    const std::size_t q = engine() % quark_count;
    const Index home = static_cast<Index>(engine() % 40) - 1;
    const auto dressing = [&](const Flavour& flavour, Index in) {
      return mask_for_dressing(flavour.only(q), scheme, in);
    };
    EXPECT_TRUE(may_pair(mask_of_opposites(a, scheme), mask_of_opposites(b, scheme)));
    EXPECT_TRUE(may_pair(dressing(a, home), dressing({}, home)) && may_pair(dressing({}, home), dressing(a, home)));
    EXPECT_EQ(may_pair(dressing(a, home), dressing(b, home + 1)), a[q] != 0);
    EXPECT_EQ(may_pair(mask_to_cancel(a, scheme), mask_to_cancel(b.only(q), scheme)), a[q] != 0);
  }
}

}  // namespace
}  // namespace flavjet
