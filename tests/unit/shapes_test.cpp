#include <algorithm>
#include <cmath>

#include "algorithms/ifn.hpp"
#include "processor/processor.hpp"
#include "random_events.hpp"
#include "shapes/table.hpp"

namespace flavjet {
namespace {

constexpr unsigned tree_seeds = 150;

TestEvent crowded_event(unsigned seed) { return random_event(seed, 1 + static_cast<int>(seed % 70)); }

/// All that is known of the insides of an event's jets.
struct Insides {
  std::vector<double> numbers;
  std::vector<std::optional<Flavour>> flavours;
};

Insides insides_of(const TestEvent& event, const std::string& spec, const ClusteringSetup& setup) {
  JetSettings settings{OptionValues(shared_options_of(jets_command))};
  settings.setup = setup;
  settings.algorithms = {parse_algorithm(spec, setup)};
  Event chosen;
  for (std::size_t i = 0; i < event.momenta.size(); ++i) chosen.particles.push_back({event.momenta[i], event.codes[i]});
  Processor processor(settings);
  const ClusteredEvent& clustered = processor.cluster(chosen, 0);
  Insides insides;
  for (std::size_t i = 0; i < clustered.jets.front().size(); ++i) {
    OpenJet& jet = clustered.inside(0, i);
    for (const Shape& shape : shape_table()) insides.numbers.push_back(shape.value(jet).value_or(-1));
    for (const Splitting& one : jet.splittings()) {
      insides.numbers.insert(insides.numbers.end(), {one.z, one.delta, one.kt});
      insides.flavours.insert(insides.flavours.end(), {one.harder.flavour, one.softer.flavour});
    }
  }
  return insides;
}

TEST(IfnOnTrees, KeepsTheBaseJetsBitForBit) {
  int relabelled = 0;
  for (unsigned seed = 0; seed < tree_seeds; ++seed) {
    for (const std::string& base : base_names) {
      std::vector<TestJet> jets = jets_of(crowded_event(seed), "ifn:tree=ca:base=" + base, setup_for(seed));
      const std::vector<TestJet> plain = jets_of(crowded_event(seed), "ifn:base=" + base, setup_for(seed));
      relabelled += jets == plain ? 0 : 1;
      const std::vector<TestJet> expected = jets_of(crowded_event(seed), base, setup_for(seed));
      ASSERT_EQ(jets.size(), expected.size());
      for (std::size_t i = 0; i < jets.size(); ++i) jets[i].flavour = expected[i].flavour;
      ASSERT_EQ(jets, expected) << base << ", seed " << seed;
    }
  }
  EXPECT_GT(relabelled, 0);
}

TEST(IfnOnTrees, IsTheSameByBruteForce) {
  for (unsigned seed = 0; seed < tree_seeds; ++seed) {
    ClusteringSetup fast = setup_for(seed);
    if (seed % 5 == 0) fast.exclusive = 2;
    ClusteringSetup brute = fast;
    brute.engine = Engine::brute;
    const TestEvent event = crowded_event(seed);
    const std::string spec = fast.exclusive > 0 ? "ifn:tree=ca:base=kt" : "ifn:tree=ca";
    ASSERT_EQ(jets_of(event, spec, fast), jets_of(event, spec, brute)) << "seed " << seed;
    ASSERT_EQ(insides_of(event, spec, fast).numbers, insides_of(event, spec, brute).numbers) << "seed " << seed;
    ASSERT_EQ(insides_of(event, spec, fast).flavours, insides_of(event, spec, brute).flavours) << "seed " << seed;
  }
}

TEST(IfnOnTrees, IsPlainIfnOnCambridgeJets) {
  for (unsigned seed = 0; seed < tree_seeds; ++seed) {
    const TestEvent event = crowded_event(seed);
    const ClusteringSetup setup = setup_for(seed);
    const std::vector<TestJet> expected = jets_of(event, "ifn:base=ca", setup);
    ASSERT_EQ(jets_of(event, "ifn:base=ca:tree=ca", setup), expected) << "seed " << seed;

    // That takes a short cut. Here the trees are grown afresh, and their steps interleaved.
    const Algorithm algorithm = parse_algorithm("ifn:base=ca", setup);
    TestFinder test(event, setup);
    JetFinder<FourMomentum>& finder = test.finder;
    const auto jets = finder.find(algorithm);
    Trees<FourMomentum> trees(*jets.history, Base::antikt, finder.geometry(), Engine::fast);
    Flavours flavours = finder.flavours(algorithm);
    const std::vector<Step> steps = trees.interleaved_steps(jets.history->jets);
    Ifn(algorithm.configured<IfnConfig>(), finder.geometry(), Engine::fast, trees.pseudojets(), flavours, {})
        .run(steps);
    ASSERT_TRUE(std::ranges::equal(flavours.of, jets.flavours)) << "seed " << seed;
  }
}

TEST(Shapes, DependOnTheJetAndNotOnItsLabel) {
  for (unsigned seed = 0; seed < tree_seeds; ++seed) {
    const Insides expected = insides_of(crowded_event(seed), "antikt", setup_for(seed));
    for (const char* spec : {"ifn", "ifn:tree=ca", "sdf"})
      ASSERT_EQ(insides_of(crowded_event(seed), spec, setup_for(seed)).numbers, expected.numbers)
          << spec << ", seed " << seed;
  }
}

TEST(Shapes, AreNumbersInAnyEvent) {
  for (unsigned seed = 0; seed < tree_seeds; ++seed) {
    TestEvent event = with_extremes(crowded_event(seed), seed);
    for (const FourMomentum& p : {FourMomentum{0, 0, 0, 0}, {0, 0, 30, 30}, {0, 0, 0, 5}, event.momenta.back()})
      event.add(p, 5);
    for (const char* spec : {"ifn:tree=ca", "kt:R=1000", "cmp"}) {
      for (const double x : insides_of(event, spec, setup_for(seed, 0)).numbers)
        ASSERT_TRUE(std::isfinite(x)) << spec << ", seed " << seed;
    }
  }
}

TEST(Trees, AreSharedByAlgorithmsOnOneBase) {
  const TestEvent event = crowded_event(30);
  const ClusteringSetup setup = setup_for(0);
  TestFinder test(event, setup);
  JetFinder<FourMomentum>& finder = test.finder;
  const auto trees = [&](const char* spec) { return &finder.base_trees(parse_algorithm(spec, setup).definition); };
  EXPECT_EQ(trees("ifn:tree=ca"), trees("sdf"));
  EXPECT_NE(trees("ifn:tree=ca"), trees("kt"));
}

}  // namespace
}  // namespace flavjet
