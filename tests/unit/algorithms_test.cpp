#include <algorithm>
#include <functional>
#include <numeric>

#include "algorithms/ghs.hpp"
#include "algorithms/ifn.hpp"
#include "base/error.hpp"
#include "random_events.hpp"

namespace flavjet {
namespace {

constexpr unsigned seeds = 120;

TestEvent event_for(unsigned seed) { return random_event(seed, 1 + static_cast<int>(seed % 40)); }

template <class Part>
auto each(const std::vector<TestJet>& jets, Part TestJet::*part) {
  std::vector<Part> parts;
  parts.reserve(jets.size());
  for (const TestJet& jet : jets) parts.push_back(jet.*part);
  return parts;
}

/// The labels of the changed event are `expected` of the original's, for every algorithm.
void expect_labels(const std::function<void(TestEvent&, const ClusteringSetup&)>& change,
                   const std::function<Flavour(const Flavour&)>& expected = std::identity{}) {
  for (unsigned seed = 0; seed < seeds; ++seed) {
    const ClusteringSetup setup = setup_for(seed);
    TestEvent changed = event_for(seed);
    change(changed, setup);
    for (const std::string& spec : every_kind_of_algorithm) {
      auto labels = each(jets_of(event_for(seed), spec, setup), &TestJet::flavour);
      for (Flavour& flavour : labels) flavour = under(parse_algorithm(spec, setup).scheme, expected(flavour));
      ASSERT_EQ(each(jets_of(changed, spec, setup), &TestJet::flavour), labels) << spec << ", seed " << seed;
    }
  }
}

TEST(Labels, SurviveAShuffle) {
  expect_labels([](TestEvent& event, const ClusteringSetup& /*setup*/) {
    std::ranges::shuffle(event.momenta, std::mt19937(1));
    std::ranges::shuffle(event.flavours, std::mt19937(1));
  });
}

TEST(Labels, SurviveARotationInPhi) {
  expect_labels([](TestEvent& event, const ClusteringSetup& /*setup*/) {
    for (FourMomentum& p : event.momenta) p = {0.28 * p.px - 0.96 * p.py, 0.96 * p.px + 0.28 * p.py, p.pz, p.E};
  });
}

TEST(Labels, FlipUnderChargeConjugation) {
  const auto conjugate = [](TestEvent& event, const ClusteringSetup& /*setup*/) {
    for (Flavour& flavour : event.flavours) flavour = -flavour;
  };
  expect_labels(conjugate, std::negate{});
}

TEST(Labels, SurviveABoostAlongTheBeam) {
  const ClusteringSetup setup = setup_for(0);
  for (unsigned seed = 0; seed < seeds; ++seed) {
    TestEvent boosted = event_for(seed);
    for (FourMomentum& p : boosted.momenta) p = {p.px, p.py, 1.25 * p.pz + 0.75 * p.E, 1.25 * p.E + 0.75 * p.pz};
    for (const std::string& spec : every_kind_of_algorithm) {
      if (spec.starts_with("sdf")) continue;  // JADE's energies and angles change with the frame.
      ASSERT_EQ(each(jets_of(boosted, spec, setup), &TestJet::flavour),
                each(jets_of(event_for(seed), spec, setup), &TestJet::flavour))
          << spec << ", seed " << seed;
    }
  }
}

TEST(Labels, ConserveNetFlavourOverAllJets) {
  const auto total = [](const std::vector<Flavour>& flavours) {
    return std::accumulate(flavours.begin(), flavours.end(), Flavour{},
                           [](Flavour a, Flavour b) { return add(a, b, Scheme::net); });
  };
  for (unsigned seed = 0; seed < seeds; ++seed) {
    for (const char* spec :
         {"antikt", "ifn", "ifn:base=ca:alpha=1", "ifn:recursive=no", "ifn:tree=ca", "cmp", "flavkt"}) {
      const TestEvent event = event_for(seed);
      ASSERT_EQ(total(each(jets_of(event, spec, setup_for(seed, 0)), &TestJet::flavour)), total(event.flavours))
          << spec;
    }
  }
}

TEST(Kinematics, WithNoFlavourCmpIsAntiKtAndFlavourKtIsKt) {
  for (unsigned seed = 0; seed < seeds; ++seed) {
    const TestEvent event = random_event(seed, 80, 0);
    const ClusteringSetup setup = setup_for(seed, 0);
    ASSERT_EQ(jets_of(event, "cmp", setup), jets_of(event, "antikt", setup));
    ASSERT_EQ(jets_of(event, "flavkt", setup), jets_of(event, "kt", setup));
  }
}

TEST(Kinematics, LabellingAlgorithmsKeepTheBaseJets) {
  for (unsigned seed = 0; seed < seeds; ++seed) {
    for (const std::string& base : base_names) {
      const auto expected = each(jets_of(event_for(seed), base, setup_for(seed)), &TestJet::p);
      for (const char* name : {"ifn:base=", "ghs:base=", "ghs1:base=", "sdf:base="}) {
        ASSERT_EQ(each(jets_of(event_for(seed), name + base, setup_for(seed)), &TestJet::p), expected) << name << base;
      }
    }
  }
}

TEST(Degenerate, NoDistanceIsNanAndNoParticleIsLost) {
  const std::vector<FourMomentum> awkward{{0, 0, 50, 50},        {0, 0, -50, 50}, {0, 0, 0, 0},    {0, 0, 0, 4.8},
                                          {0, 0, 50, 49.99},     {30, 0, 0, 30},  {-30, 0, 0, 30}, {1e-170, 0, 1, 1},
                                          {1e90, 0, 1e99, 1e99}, {30, 1, 2, 30.1}};
  std::mt19937 engine(1);
  for (unsigned seed = 0; seed < 600; ++seed) {
    TestEvent event;
    for (unsigned i = 0; i < seed % 7; ++i)
      event.add(awkward[engine() % awkward.size()], std::vector{5, -5, 21}[engine() % 3]);
    ClusteringSetup setup = setup_for(seed, 0);
    setup.engine = seed % 5 == 0 ? Engine::brute : Engine::fast;
    TestFinder test(event, setup);
    JetFinder<FourMomentum>& finder = test.finder;
    for (const std::string& spec : every_kind_of_algorithm) {
      Trace trace;
      const auto jets = finder.find(parse_algorithm(spec, setup), {&trace});
      for (const Step& step : jets.history->steps) ASSERT_GE(step.distance, 0) << spec << ", seed " << seed;
      for (const Decision& decision : trace.decisions) ASSERT_GE(decision.distance, 0) << spec << ", seed " << seed;
      std::size_t clustered = 0;
      for (const auto& list : jets.constituents()) clustered += list.size();
      ASSERT_EQ(clustered, event.momenta.size()) << spec << ", seed " << seed;
    }
  }
}

TEST(JetFinder, SharesOneBaseClusteringAndIsUnmovedByAnObserver) {
  const TestEvent event = random_event(1, 30);
  const ClusteringSetup setup = setup_for(0);
  TestFinder test(event, setup);
  JetFinder<FourMomentum>& finder = test.finder;
  const auto history = [&](const char* spec) { return finder.find(parse_algorithm(spec, setup)).history; };
  EXPECT_EQ(history("ifn"), history("sdf"));
  EXPECT_NE(history("ifn"), history("ifn:R=0.5"));
  for (const std::string& spec : every_kind_of_algorithm) {
    Trace trace;
    EXPECT_TRUE(std::ranges::equal(finder.find(parse_algorithm(spec, setup), {&trace}).flavours,
                                   finder.find(parse_algorithm(spec, setup)).flavours));
    EXPECT_FALSE(trace.decisions.empty()) << spec;
  }
}

TEST(Spec, ResolvesDefaults) {
  const Algorithm algorithm = parse_algorithm("ifn:alpha=0.5:base=ca", {.radius = 0.7});
  EXPECT_EQ(algorithm.configured<IfnConfig>().omega, 2.5);
  EXPECT_EQ(algorithm.definition, (JetDefinition{Base::ca, 0.7, 0}));
  EXPECT_EQ(parse_algorithm("ghs", setup_for(2, 7)).configured<DressingConfig>().ptcut, 7);
  EXPECT_THROW(parse_algorithm("ghs:ptcut=8", setup_for(2, 7)), UsageError);
}

}  // namespace
}  // namespace flavjet
