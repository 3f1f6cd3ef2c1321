#include <gtest/gtest.h>

#include "irc/judge.hpp"
#include "irc/rates.hpp"

namespace flavjet {
namespace {

ClusteringSetup trial_setup(const Sampling& sampling) {
  ClusteringSetup setup{.collider = sampling.collider};
  setup.cuts.on_hardness(setup.collider) = sampling.jet_cut();
  return setup;
}

TEST(Precision, AVerdictIsTheSameInDoubleDoubleAndQuadDouble) {
  Workspace<LightCone<dd_real>> narrow;
  Workspace<LightCone<qd_real>> wide;
  for (const Collider collider : {Collider::pp, Collider::ee}) {
    // The hardest particles allowed, at the deepest lnptmax that double-double is used for.
    const Sampling sampling{.collider = collider, .most_hardness = 1e4};
    const ClusteringSetup setup = trial_setup(sampling);
    int failures = 0;
    for (const char* spec :
         {"antikt", "ifn", "ifn:recursive=no", "cmp:fix=none", "flavkt", "ghs", "ghs1:beta=2", "sdf"}) {
      Algorithm algorithm = parse_algorithm(spec, setup);
      for (const EmissionClass& emissions : classes_of_order(4)) {
        for (int trial = 0; trial < 150 && emissions.obstacle(collider, Nesting::paper).empty(); ++trial) {
          const bool fails =
              Judge(narrow, draw_trial<dd_real>(sampling, emissions, deepest_lnptmax_in_dd, trial), setup)
                  .fails(algorithm);
          ASSERT_EQ(Judge(wide, draw_trial<qd_real>(sampling, emissions, deepest_lnptmax_in_dd, trial), setup)
                        .fails(algorithm),
                    fails)
              << spec << ' ' << emissions.name() << ' ' << trial;
          failures += fails ? 1 : 0;
        }
      }
    }
    EXPECT_GT(failures, 10);
  }
}

TEST(Judge, ComparesTheMergesOfTheTreesThatIfnFollows) {
  const Sampling sampling{.least_particles = 8, .least_radius = 1.4};
  const ClusteringSetup setup = trial_setup(sampling);
  Workspace<LightCone<dd_real>> workspace;
  Algorithm plain = parse_algorithm("ifn", setup);
  Algorithm on_trees = parse_algorithm("ifn:tree=ca", setup);
  int other_merges = 0;
  int flavoured_merges = 0;
  for (int number = 0; number < 200; ++number) {
    const auto trial = draw_trial<dd_real>(sampling, classes_of_order(1).front(), -15, number);
    Judge judge(workspace, trial, setup);
    const std::vector<HardObject> of_antikt = judge.without_emissions(plain).merges;
    const std::vector<HardObject> of_trees = judge.without_emissions(on_trees).merges;
    ASSERT_EQ(of_trees.size(), of_antikt.size());
    other_merges += judge.same(of_trees, of_antikt) ? 0 : 1;
    for (const HardObject& merge : of_trees) flavoured_merges += merge.flavour.any() ? 1 : 0;
  }
  EXPECT_GT(other_merges, 20);
  EXPECT_GT(flavoured_merges, 100);
}

TEST(Precision, QuadDoubleResolvesTheSmallestAngles) {
  const double angle = std::exp(3 * deepest_lnptmax) / 1e4;
  const qd_real px = sqrt(qd_real(2));
  const LightCone<qd_real> a{px, px, 3 * px, 2 * px / 3};
  const LightCone<qd_real> turned{a.px - angle * a.py, a.py + angle * a.px, a.plus, a.minus};
  const LightCone<qd_real> boosted{a.px, a.py, a.plus + angle * a.plus, a.minus - angle * a.minus};
  const Geometry pp(Collider::pp);
  const Geometry ee(Collider::ee);
  EXPECT_NEAR(pp.delta2(pp.pseudojet(a), pp.pseudojet(turned)) / square(angle), 1, 1e-3);
  EXPECT_NEAR(pp.delta2(pp.pseudojet(a), pp.pseudojet(boosted)) / square(angle), 1, 1e-3);
  EXPECT_NEAR(ee.delta2(ee.pseudojet(a), ee.pseudojet(turned)) / square(angle * std::sin(rounded(a).theta())), 1, 1e-3);
}

TEST(Trials, FinalStateEmissionsConserveMomentumAndFlavour) {
  for (const Nesting nesting : {Nesting::paper, Nesting::soft, Nesting::sides}) {
    for (int number = 0; number < 300; ++number) {
      const auto trial = draw_trial<qd_real>({.nesting = nesting, .flavours = 6},
                                             EmissionClass::parse("FHC,FHC,FDS,FDS"), -30, number);
      ASSERT_EQ(trial.with_emissions.momenta.size(), trial.hard.momenta.size() + 6);
      qd_real px = 0.0;
      Flavour flavour;
      for (const auto& p : trial.hard.momenta) px += p.px;
      for (const auto& p : trial.with_emissions.momenta) px -= p.px;
      for (const Flavour& part : trial.hard.flavours) flavour = add(flavour, part, Scheme::net);
      for (const Flavour& part : trial.with_emissions.flavours) flavour = add(flavour, -part, Scheme::net);
      ASSERT_LT(std::abs(to_double(px)), 1e-55);
      ASSERT_TRUE(flavour.none());
    }
  }
}

TEST(Trials, SoftPairsFollowAppendixA) {
  constexpr int count = 20'000;
  double gaps = 0;
  double ratios = 0;
  for (int number = 0; number < count; ++number) {
    const auto p =
        draw_trial<dd_real>({.most_particles = 1}, EmissionClass::parse("IDS"), -9, number).with_emissions.momenta;
    ASSERT_LT(std::log(rounded(p[1]).pt()), -9);
    ASSERT_GT(std::log(rounded(p[1]).pt()), -27);
    gaps += std::abs(rapidity(p[1]) - rapidity(p[2]));
    ratios += square(std::log(rounded(p[1]).pt() / rounded(p[2]).pt()));
  }
  EXPECT_NEAR(gaps / count, 0.5, 0.02);
  EXPECT_NEAR(ratios / count, 0.5 + 2, 0.15);  // The mean squares of the exponential and of the Laplace variable.
}

TEST(Classes, CountsByOrder) {
  std::vector<std::size_t> counts;
  for (int order = 1; order <= highest_order; ++order) counts.push_back(classes_of_order(order).size());
  EXPECT_EQ(counts, (std::vector<std::size_t>{2, 5, 8, 14, 20, 30}));
}

std::string verdict(std::int64_t at_6, std::int64_t at_15, std::int64_t at_30) {
  const auto point = [](double lnptmax, std::int64_t failures) {
    return RatePoint{lnptmax, Arithmetic::qd, 2, 1'000'000, failures};
  };
  return verdict_on({point(-6, at_6), point(-15, at_15), point(-30, at_30)}).name;
}

TEST(Rates, WeightsAndLimits) {
  const RatePoint point{-15, Arithmetic::dd, 2, 10'000, 100};
  EXPECT_DOUBLE_EQ(point.rate(), 9);
  EXPECT_NEAR(point.error(), 0.9, 0.01);
  EXPECT_DOUBLE_EQ((RatePoint{-15, Arithmetic::dd, 2, 10'000, 0}.upper_limit()), 0.27);
}

TEST(Rates, Verdicts) {
  EXPECT_EQ(verdict(10'000, 4000, 2000), "diverges");
  EXPECT_EQ(verdict(12'500, 800, 100), "marginal");
  EXPECT_EQ(verdict(20, 10, 0), "too few trials");  // It rises, but the last point rules that out.
  EXPECT_EQ(verdict(1000, 0, 0), "falls as a power");
  EXPECT_EQ(verdict(100'000, 10, 0), "falls as a power");
  EXPECT_EQ(verdict(20, 0, 0), "too few trials");
  EXPECT_EQ(verdict(0, 0, 0), "too few trials");
}

}  // namespace
}  // namespace flavjet
