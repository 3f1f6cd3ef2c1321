#include <set>

#include "cluster/beam_hardness.hpp"
#include "cluster/kt_list.hpp"
#include "random_events.hpp"

namespace flavjet {
namespace {

const Geometry pp(Collider::pp);
const Geometry ee(Collider::ee);

TEST(Geometry, OmegaIsThePapersFormula) {
  const auto a = pp.pseudojet(from_pt_y_phi(10, 1.5, 0.2));
  const auto b = pp.pseudojet(from_pt_y_phi(3, -0.5, 5.9));
  const double dphi = two_pi - 5.7;
  EXPECT_NEAR(pp.delta2(a, b), 4 + dphi * dphi, 1e-12);
  EXPECT_NEAR(pp.omega2(a, b, 2), 2 * ((std::cosh(4) - 1) / 4 - (std::cos(dphi) - 1)), 1e-11);
  EXPECT_EQ(pp.omega2(a, b, 0), pp.delta2(a, b));
}

TEST(Geometry, SmallAnglesKeepTheirDigits) {
  const FourMomentum a{1, 0, 0, 1};
  const FourMomentum b{1, 1e-10, 0, 1};
  EXPECT_NEAR(pp.omega2(pp.pseudojet(a), pp.pseudojet(b), 2), 1e-20, 1e-30);
  EXPECT_NEAR(ee.delta2(ee.pseudojet(a), ee.pseudojet(b)), 1e-20, 1e-30);
}

TEST(Geometry, RadiusInElectronPositronGrowsPastPi) {
  EXPECT_NEAR(ee.rho2(pi / 2), 2, 1e-14);
  EXPECT_NEAR(ee.rho2(two_pi), 8, 1e-14);
}

TEST(Geometry, ZeroTimesInfinityIsInfinite) {
  EXPECT_EQ(pp.omega2(pp.pseudojet(FourMomentum{0, 0, 5, 5}), pp.pseudojet(FourMomentum{1, 0, 0, 1}), 1, 0), infinity);
}

TEST(BeamHardness, TakesTheSofterSide) {
  const std::vector jets{pp.pseudojet(from_pt_y_phi(10, 0, 0)), pp.pseudojet(from_pt_y_phi(4, 2, 1))};
  EXPECT_NEAR(beam_hardness(2, jets, std::vector{0, 1}), 4 + 10 * std::exp(-2), 1e-12);
  EXPECT_NEAR(beam_hardness(0, jets, std::vector{0, 1}), 10 + 4 * std::exp(-2), 1e-12);
}

TEST(BeamHardness, TheQuickDecayIsACloseFloor) {
  for (int hundredths = 0; hundredths < 80000; ++hundredths) {
    const double x = hundredths / 100.0;
    ASSERT_LE(decay_at_least(x), std::exp(-x)) << x;
    ASSERT_GE(decay_at_least(x), x <= 690 ? 0.94 * std::exp(-x) : 0) << x;
  }
}

TEST(BeamHardness, BoundsPassOverOnlyThoseThatAreFar) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    TestFinder test(random_event(seed, 120), setup_for(0));
    const auto* history = &test.finder.base_history({Base::kt});
    std::vector pseudojets(history->pseudojets.begin(), history->pseudojets.begin() + history->particle_count);
    std::set<Index> live;
    for (Index i = 0; i < history->particle_count; ++i) live.insert(i);
    LiveBeamHardness<FourMomentum> beam(pseudojets, [](Index /*i*/) { return true; });
    for (const Step& step : history->steps) {
      const double limit = 20 + std::sqrt(step.distance);
      std::set<Index> visited;
      beam.for_each_near([&](double /*h*/, double b) { return b <= limit; }, [&](Index i) { visited.insert(i); });
      for (const Index i : live) ASSERT_EQ(visited.contains(i), beam.exactly(i) <= limit) << seed;
      live.erase(step.a);
      live.erase(step.b);
      if (!step.to_beam()) {
        pseudojets.push_back(history->pseudojets[step.merged]);
        live.insert(step.merged);
      }
      beam.follow(step, true);
    }
  }
}

void expect_same_jets(const TestEvent& event, const std::string& spec, ClusteringSetup setup, Engine oracle) {
  const auto fast = jets_of(event, spec, setup);
  setup.engine = oracle;
  ASSERT_EQ(fast, jets_of(event, spec, setup))
      << spec << " on " << event.momenta.size() << " particles, R = " << setup.radius;
}

TEST(Engine, MomentaAreFastJetsToTheLastBit) {
  const std::vector<double> radii{0.01, 0.2, 0.4, 1, 2.5, 4, 7};
  for (unsigned seed = 0; seed < 210; ++seed) {
    ClusteringSetup setup = setup_for(seed, 0);
    setup.radius = radii[seed % radii.size()];
    const TestEvent event =
        random_event(seed, seed % 20 == 0 && setup.collider == Collider::pp ? 4000 : 1 + static_cast<int>(seed));
    for (const char* spec : {"antikt", "ca", "kt", "ifn"}) expect_same_jets(event, spec, setup, Engine::fastjet);
    setup.exclusive = 1 + static_cast<int>(seed % 4);
    expect_same_jets(event, "kt", setup, Engine::fastjet);
    if (setup.collider == Collider::ee) expect_same_jets(event, "ca", setup, Engine::fastjet);
  }
}

TEST(Engine, FastEqualsBruteForce) {
  for (unsigned seed = 0; seed < 240; ++seed) {
    const TestEvent event = random_event(seed, 1 + static_cast<int>(seed % 60), seed % 5 == 0 ? 0.9 : 0.2);
    ClusteringSetup setup = setup_for(seed, seed % 7 == 0 ? 100 : 5);
    for (const std::string& spec : every_kind_of_algorithm) expect_same_jets(event, spec, setup, Engine::brute);
    setup.exclusive = 2;
    expect_same_jets(event, "flavkt", setup, Engine::brute);
  }
}

TEST(Engine, AFewPartonsBreakTiesAsBruteForceDoes) {
  for (unsigned seed = 0; seed < 600; ++seed) {
    std::mt19937 engine(seed);
    TestEvent event;
    // On so coarse a grid many distances are equal.
    for (unsigned left = 2 + seed % 7; left > 0; --left) {
      const double px = 10.0 * (1 + engine() % 2);
      const double py = 5.0 * (engine() % 3) - 5;
      event.add({px, py, 0, std::hypot(px, py)}, std::array{5, -5, gluon_code}[engine() % 3]);
    }
    for (const char* spec : {"ifn", "ifn:base=ca", "cmp", "ghs", "sdf"})
      expect_same_jets(event, spec, setup_for(seed, 5), Engine::brute);
  }
}

TEST(Engine, FastEqualsBruteForceAtExtremes) {
  for (unsigned seed = 0; seed < 90; ++seed) {
    const TestEvent event = with_extremes(random_event(seed, 40, 0.6), seed);
    for (const std::string& spec : every_kind_of_algorithm)
      expect_same_jets(event, spec, setup_for(seed, 0), Engine::brute);
  }
}

/// Most wrong steps would leave the labels as they are, so this compares the steps.
TEST(Engine, DressingTakesTheStepsOfBruteForce) {
  const auto steps_of = [](const TestEvent& event, const char* spec, const ClusteringSetup& setup) {
    TestFinder test(event, setup);
    Trace trace;
    test.finder.find(parse_algorithm(spec, setup), {&trace});
    std::vector<std::tuple<Decision::Kind, Index, Index, double>> steps;
    for (const Decision& made : trace.decisions)
      steps.emplace_back(made.kind, std::min(made.a.id, made.b.id), std::max(made.a.id, made.b.id), made.distance);
    return steps;
  };
  for (unsigned seed = 0; seed < 12; ++seed) {
    // With the low cut there are more jets than the masks tell apart.
    const ClusteringSetup setup = setup_for(3 * seed, seed % 4 < 2 ? 1 : 10);
    ClusteringSetup brute = setup;
    brute.engine = Engine::brute;
    const TestEvent event = seed % 2 == 0 ? crowded_event(seed, 200, 4, 0.5) : random_event(seed, 150, 0.6);
    const char* const spec = std::array{"ghs", "ghs:omega=0.5", "ghs:scheme=mod2", "ghs1:alpha=1:omega=2"}[seed / 3];
    const auto steps = steps_of(event, spec, setup);
    EXPECT_GT(steps.size(), 20U) << seed;
    EXPECT_EQ(steps, steps_of(event, spec, brute)) << seed;
  }
}

TEST(Engine, FastEqualsBruteForceInACrowd) {
  for (unsigned seed = 0; seed < 3; ++seed) {
    ClusteringSetup setup = setup_for(seed, 30);
    setup.radius = 0.8;
    const TestEvent event = crowded_event(seed, 640, 0.9, seed == 0 ? 0.02 : 0.6);
    ASSERT_TRUE(tiles_of(event, setup).is_crowded());
    for (const char* spec : {"ifn", "cmp", "flavkt", "ghs1:rcut=0.8"})
      expect_same_jets(event, spec, setup, Engine::brute);
  }
}

TEST(Engine, CrowdsGiveFastJetsMomentaToTheLastBit) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    ClusteringSetup setup = setup_for(seed, 0);
    setup.radius = std::array{0.4, 0.7, 1.0, 2.0}[seed % 4];
    const TestEvent event = crowded_event(seed, setup.collider == Collider::pp ? 6000 : 2500, seed % 5 == 0 ? 4 : 1.5);
    ASSERT_TRUE(tiles_of(event, setup).is_crowded());
    for (const char* spec : {"antikt", "ca", "kt"}) expect_same_jets(event, spec, setup, Engine::fastjet);
    setup.exclusive = 3;
    expect_same_jets(event, "kt", setup, Engine::fastjet);
  }
}

TEST(Engine, DurhamJetsAreFastJetsOnBothSidesOfTheListsLimit) {
  ClusteringSetup setup = setup_for(2, 0);
  setup.exclusive = 2;
  for (int size = KtList::most - 4; size <= KtList::most + 1; ++size)
    expect_same_jets(random_event(size, size), "kt", setup, Engine::fastjet);
}

TEST(Engine, ExtremesInACrowdAreAsBruteForceHasThem) {
  for (unsigned seed = 0; seed < 3; ++seed) {
    ClusteringSetup setup = setup_for(seed, 0);
    setup.radius = 2.5;
    const TestEvent event = with_extremes(crowded_event(seed, 640, 1), seed);
    ASSERT_TRUE(tiles_of(event, setup).is_crowded());
    for (const char* spec : {"antikt", "kt"}) expect_same_jets(event, spec, setup, Engine::brute);
  }
}

}  // namespace
}  // namespace flavjet
