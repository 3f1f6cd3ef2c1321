#include <gtest/gtest.h>

#include <array>
#include <cfenv>
#include <climits>
#include <cmath>
#include <fstream>
#include <random>
#include <thread>

#include "command.hpp"
#include "flavjet/flavjet.h"

namespace {

using Particles = std::vector<flavjet_particle>;
constexpr int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;

/// Clumps of partons and hadrons. Some events have particles along the beam, at rest, doubled, or of absurd size.
Particles random_event(unsigned seed) {
  std::mt19937_64 engine(seed);
  const auto uniform = [&](double low, double high) { return std::uniform_real_distribution(low, high)(engine); };
  const std::array codes{21, 21, 21, 5, -5, 4, -4, 1, 511, -521, 421, 211, 12, 13, 0};
  const double scale = seed % 10 == 9 ? std::pow(10, uniform(-60, 60)) : 1;
  Particles event(1 + engine() % (seed % 4 == 0 ? 200 : 8));
  double y = 0;
  double phi = 0;
  for (flavjet_particle& particle : event) {
    const bool begins_clump = uniform(0, 1) < 0.3;
    y = begins_clump ? uniform(-4, 4) : y + uniform(-0.3, 0.3);
    phi = begins_clump ? uniform(0, 6.3) : phi + uniform(-0.3, 0.3);
    const double pt = scale * std::exp(uniform(-2, 5));
    particle = {pt * std::cos(phi), pt * std::sin(phi), pt * std::sinh(y), pt * std::cosh(y) * uniform(1, 1.01),
                codes[engine() % codes.size()]};
  }
  if (seed % 5 == 0)
    event.insert(event.end(), {{0, 0, 30, 30, 5}, {0, 0, 0, 0, -5}, {0, 0, 0, 5, 4}, {}, event.front()});
  return event;
}

/// Each jet as a row of numbers: event, px, py, pz, E, n, the six flavours, and the constituents' rows from 1.
Rows rows_for_a_list(const std::string& options, const std::vector<Particles>& events) {
  const Scratch file("list");
  {
    std::ofstream list(file.path);
    list.precision(17);
    for (const Particles& event : events) {
      for (const auto& [px, py, pz, energy, pdg] : event)
        list << px << ' ' << py << ' ' << pz << ' ' << energy << ' ' << pdg << '\n';
      list << '\n';
    }
  }
  return rows_of_the_command(options, "event,px,py,pz,E,n,d,u,s,c,b,t,constituents", file.path);
}

/// With the traps on, and a mode of rounding that would change the last bits.
Rows rows_of_the_library(const std::string& options, const std::vector<Particles>& events) {
  Rows rows;
  std::fesetround(FE_UPWARD);
  std::feclearexcept(FE_ALL_EXCEPT);
  feenableexcept(traps);
  flavjet_finder* const finder = flavjet_new(options.c_str());
  for (std::size_t event = 0; event < events.size(); ++event) {
    const int count = static_cast<int>(events[event].size());
    std::vector<flavjet_jet> jets(count);
    std::vector<int> jet_of(count);
    const int found = flavjet_find(finder, events[event].data(), count, jets.data(), count, jet_of.data());
    EXPECT_GE(found, 0) << flavjet_error();
    for (int j = 0; j < found; ++j) {
      const flavjet_jet& jet = jets[j];
      auto& row = rows.emplace_back(std::vector<double>{1.0 * event, jet.px, jet.py, jet.pz, jet.E, 1.0 * jet.n});
      row.insert(row.end(), std::begin(jet.flavour), std::end(jet.flavour));
      for (int i = 0; i < count; ++i) {
        if (jet_of[i] == j) row.push_back(i + 1);
      }
    }
  }
  flavjet_free(finder);
  EXPECT_EQ(std::fetestexcept(traps), 0);
  EXPECT_EQ(fedisableexcept(traps), traps);
  EXPECT_EQ(std::fegetround(), FE_UPWARD);
  std::fesetround(FE_TONEAREST);
  return rows;
}

TEST(Library, GivesTheCommandsJetsBitForBitOnManyThreads) {
  std::vector<Particles> events;
  for (unsigned seed = 0; seed < 100; ++seed) events.push_back(random_event(seed));
  std::vector<std::string> all_options{"",
                                       "--ee --exclusive 3 -a ifn:base=kt",
                                       "--ee --ycut=0.01 -a flavkt",
                                       "--exclusive 2 -akt",
                                       "-a cmp:a=0.2 -R 0.5 --ptmin 30 --jets stable --etamax 2",
                                       "--flavors all --scheme mod2 --ignore 13 --ymax 2.5 --emin 40"};
  for (const std::string name :
       {"ifn", "ifn:tree=ca", "cmp", "flavkt", "ghs", "ghs1", "sdf", "antikt", "ca", "kt", "ghost", "cone", "wta"}) {
    all_options.push_back("--ptmin 0 --flavours bc -a " + name);
    all_options.push_back("--ee -R 0.7 -a " + name);
  }
  for (const std::string& options : all_options) {
    const Rows expected = rows_for_a_list(options, events);
    ASSERT_GT(expected.size(), 50) << options;
    std::array<Rows, 3> found;
    {
      std::vector<std::jthread> threads;
      threads.reserve(found.size());
      for (Rows& rows : found) threads.emplace_back([&] { rows = rows_of_the_library(options, events); });
    }
    for (const Rows& rows : found) EXPECT_TRUE(rows == expected) << options;
  }
}

class OneFinder : public testing::Test {
 protected:
  ~OneFinder() override { flavjet_free(finder); }

  /// The cause of the failure.
  std::string refusal(const Particles& event) {
    feenableexcept(traps);
    const int found = flavjet_find(finder, event.data(), static_cast<int>(event.size()), jets.data(), 3, nullptr);
    fedisableexcept(traps);
    return found == -1 ? flavjet_error() : "no failure";
  }

  flavjet_finder* finder = flavjet_new(nullptr);
  const Particles particles{{-30, 0, 0, 30, 21}, {0, 9, 0, 9, 21}, {50, 0, 0, 50, -5}, {0, 0, 99, 99, 12}};
  std::array<flavjet_jet, 3> jets{};
};

TEST_F(OneFinder, NoParticlesHaveNoJets) { EXPECT_EQ(flavjet_find(finder, nullptr, 0, nullptr, 0, nullptr), 0); }

TEST_F(OneFinder, TooLittleRoomHoldsTheHardest) {
  jets[1].n = 77;
  std::array<int, 4> jet_of{};
  EXPECT_EQ(flavjet_find(finder, particles.data(), 4, jets.data(), 1, jet_of.data()), 2);
  EXPECT_EQ(std::tuple(jets[0].px, jets[0].flavour[FLAVJET_B], jets[0].n, jets[1].n), std::tuple(50, -1, 1, 77));
  EXPECT_EQ(jet_of, (std::array{1, -1, 0, -1}));
  EXPECT_EQ(flavjet_find(finder, particles.data(), 4, nullptr, 0, nullptr), 2);
}

TEST_F(OneFinder, GivesPartonsTheirClasses) {
  ASSERT_EQ(flavjet_find(finder, particles.data(), 3, nullptr, 0, nullptr), 2);
  EXPECT_EQ(std::pair(flavjet_field(finder, 0, "pdg"), flavjet_field(finder, 1, "pdg")), std::pair(-5.0, 21.0));
}

TEST_F(OneFinder, RefusesWhatTheCommandDoesAndGoesOn) {
  for (const double bad : {std::nan(""), std::numeric_limits<double>::signaling_NaN(), HUGE_VAL})
    EXPECT_EQ(refusal({particles[0], {1, 0, bad, 1, 12}}), "particle 1 (counted from 0): its momentum is not finite");
  EXPECT_EQ(refusal({{30, 0, 40, 20, 5}}), "particle 0 (counted from 0): the energy, 20, is below |p| = 50");
  EXPECT_NE(refusal({{1e300, 0, 0, 1e300, 5}}).find("above the limit"), std::string::npos);
  EXPECT_NE(refusal({{1, 0, 0, 1, INT_MIN}}).find("not a PDG code"), std::string::npos);
  EXPECT_EQ(refusal(Particles(200'001)), "the event has more particles than the limit of 200000");
  EXPECT_EQ(refusal(particles), "no failure");
}

TEST_F(OneFinder, RefusesNullPointersAndNegativeSizes) {
  EXPECT_EQ(flavjet_find(nullptr, particles.data(), 4, jets.data(), 3, nullptr), -1);
  EXPECT_STREQ(flavjet_error(), "the finder is NULL");
  EXPECT_EQ(flavjet_find(finder, nullptr, 4, jets.data(), 3, nullptr), -1);
  EXPECT_STREQ(flavjet_error(), "particles is NULL, but count is 4");
  EXPECT_EQ(flavjet_find(finder, particles.data(), 4, nullptr, 3, nullptr), -1);
  EXPECT_EQ(flavjet_find(finder, particles.data(), -1, jets.data(), 3, nullptr), -1);
  EXPECT_EQ(flavjet_find(finder, particles.data(), 4, jets.data(), -1, nullptr), -1);
  EXPECT_STREQ(flavjet_warning(nullptr), "");
  flavjet_free(nullptr);
}

TEST(Library, WrongOptionsGiveTheirCauseToTheirOwnThread) {
  for (const auto& [options, cause] :
       std::vector<std::pair<const char*, const char*>>{{"-a ifm", "Did you mean 'ifn'?"},
                                                        {"--ptmni 3", "Did you mean '--ptmin'?"},
                                                        {"-R", "--radius needs a value"},
                                                        {"-R 1e999", "--radius must be"},
                                                        {"-a ifn -a cmp", "one algorithm"},
                                                        {"--select z", "--select is out of place"},
                                                        {"--help", "no option '--help'"},
                                                        {"events.lhe", "reads no file"},
                                                        {"--exclusive 2 -a cmp", "does not suit"}}) {
    EXPECT_EQ(flavjet_new(options), nullptr) << options;
    EXPECT_NE(std::string(flavjet_error()).find(cause), std::string::npos) << flavjet_error();
  }
  std::jthread([] { EXPECT_STREQ(flavjet_error(), ""); }).join();
}

TEST(Library, WarnsOfUnsafeSettings) {
  for (const auto& [options, warning] :
       {std::pair{"-a 'ifn:name=my jets'", ""},
        {" -a\tifn:recursive=no\n", "ifn:recursive=no is IRC unsafe: IFN needs recursion"}}) {
    flavjet_finder* const finder = flavjet_new(options);
    ASSERT_NE(finder, nullptr) << flavjet_error();
    EXPECT_STREQ(flavjet_warning(finder), warning);
    flavjet_free(finder);
  }
}

}  // namespace
