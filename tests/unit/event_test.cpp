#include <gtest/gtest.h>

#include <climits>
#include <map>

#include "event/level.hpp"
#include "event/momentum.hpp"
#include "event/particle_names.hpp"
#include "momenta.hpp"

namespace flavjet {
namespace {

std::vector<std::size_t> entries_of(const Record& record, const Selection& selection) {
  DecayGraph graph(record, selection);
  return choose_entries(graph, selection, selection.level).entries;
}

TEST(Pdg, FlavourComesFromTheDigits) {
  const std::map<int, std::string> expected{{5, "b"},
                                            {-2, "ubar"},
                                            {6, "t"},
                                            {211, "u+dbar"},
                                            {321, "sbar+u"},
                                            {-321, "s+ubar"},
                                            {421, "c+ubar"},
                                            {511, "bbar+d"},
                                            {-521, "b+ubar"},
                                            {531, "bbar+s"},
                                            {541, "bbar+c"},
                                            {10513, "bbar+d"},
                                            {100421, "c+ubar"},
                                            {9000211, "u+dbar"},
                                            {2212, "u+u+d"},
                                            {-5122, "bbar+ubar+dbar"},
                                            {4422, "c+c+u"},
                                            {2203, "u+u"},
                                            {-5301, "bbar+sbar"}};
  for (const auto& [pdg, flavour] : expected) EXPECT_EQ(label(flavour_of(pdg)), flavour) << pdg;
}

TEST(Pdg, EverythingElseIsFlavourless) {
  // 9942103 is Pythia's colour-octet charmonium, although it ends like the diquark 2103.
  for (const int pdg : {0,       7,       11,         21,         25,      81,      92,      111,     130,
                        310,     443,     553,        990,        1000005, 2000005, 1000512, 4000005, 9902210,
                        9942103, 9951003, 1000741809, 1000010020, 999999,  INT_MAX, INT_MIN}) {
    EXPECT_EQ(label(flavour_of(pdg)), "none") << pdg;
  }
}

TEST(Pdg, TrackingZeroesTheOtherFlavours) {
  EXPECT_EQ(label(TrackedFlavours{}.of(541)), "bbar");
  EXPECT_EQ(label(TrackedFlavours{}.of(421)), "none");
  EXPECT_EQ(label(TrackedFlavours{}.of(4101)), "c+d");
  for (unsigned quarks = 0; quarks < 64; ++quarks) {
    const TrackedFlavours some{quarks * 7 % 64, quarks};
    for (int pdg = -1200; pdg <= 1200; ++pdg) ASSERT_EQ(some.of(pdg), some.of_any(pdg)) << pdg << " with " << quarks;
  }
  const TrackedFlavours all{.in_hadrons = 0b111111};
  for (int pdg = -30000; pdg <= 30000; ++pdg) ASSERT_EQ(all.of(pdg), flavour_of(pdg)) << pdg;
}

TEST(Pdg, Names) {
  EXPECT_EQ(particle_name(-521), "B-");
  EXPECT_EQ(particle_name(5332), "Omega_b-");
  EXPECT_EQ(particle_name(20513), "20513");
  EXPECT_EQ(pdg_of_name("bbar"), -5);
  EXPECT_EQ(pdg_of_name("G"), 21);
  EXPECT_EQ(pdg_of_name("B"), std::nullopt);
}

TEST(Flavour, SchemesAdd) {
  const Flavour b = flavour_of(5);
  EXPECT_EQ(label(add(b, b, Scheme::net)), "b+b");
  EXPECT_EQ(label(add(b, b, Scheme::mod2)), "none");
  EXPECT_EQ(label(add(b, under(Scheme::any, -b), Scheme::any)), "b");
  EXPECT_EQ(label(under(Scheme::mod2, -b)), "b");
  EXPECT_TRUE(opposite(b, b, Scheme::mod2));
  EXPECT_FALSE(opposite(b, b, Scheme::net));
  EXPECT_FALSE(opposite({}, {}, Scheme::net));
}

TEST(Momentum, RapidityIsFastJets) {
  EXPECT_NEAR(from_pt_y_phi(10, -2, 1, 5).rapidity(), -2, 1e-13);
  EXPECT_EQ((FourMomentum{0, 0, -7, 7}.rapidity()), -100007);
  EXPECT_NEAR((FourMomentum{3, 0, 4, 4.9}.rapidity()), std::log(8.9 / 3), 1e-14);
  EXPECT_EQ((FourMomentum{1, -1e-30, 0, 1}.phi()), 0);
}

using Codes = std::vector<int>;

/// Entries are {pdg, status, production vertex, end vertex}.
Codes chosen(const std::vector<Record::Entry>& entries, Level level, unsigned long hadron_flavours = 1U << bottom) {
  const Record record{entries, 10};
  Codes codes;
  for (const std::size_t i : entries_of(record, {.level = level, .tracked = {.in_hadrons = hadron_flavours}})) {
    codes.push_back(entries[i].pdg);
  }
  return codes;
}

const std::vector<Record::Entry> string_with_b{
    {-5, 23, -1, 0}, {-5, 71, 0, 1}, {21, 71, 0, 1}, {513, 2, 1, 2}, {421, 2, 1, 6}, {511, 2, 2, 3}, {22, 1, 2},
    {-511, 2, 3, 4}, {411, 2, 4, 5}, {-12, 1, 4},    {321, 1, 5},    {-321, 1, 6},   {13, 1}};

TEST(Level, EachLevelHasItsParticles) {
  EXPECT_EQ(chosen(string_with_b, Level::final), (Codes{22, -12, 321, -321, 13}));
  EXPECT_EQ(chosen(string_with_b, Level::parton), (Codes{-5, 21, 13}));
  // The B0 before it oscillates, not the B*0, and with its neutrino inside.
  EXPECT_EQ(chosen(string_with_b, Level::hadron), (Codes{511, 22, -321, 13}));
}

TEST(Level, CharmFromABottomDecayDoesNotCount) {
  EXPECT_EQ(chosen(string_with_b, Level::hadron, 1U << charm), (Codes{421, 511, 22, 13}));
  EXPECT_EQ(chosen(string_with_b, Level::hadron, 1), chosen(string_with_b, Level::final));
}

TEST(Level, ACopyOfAnExcitedHadronIsNotItsWeakDecay) {
  EXPECT_EQ(chosen({{513, 2, -1, 0}, {513, 2, 0, 1}, {511, 2, 1, 2}, {22, 1, 1}, {211, 1, 2}}, Level::hadron),
            (Codes{511, 22}));
}

TEST(Level, CyclesEnd) {
  EXPECT_EQ(chosen({{511, 2, 1, 0}, {511, 2, 0, 1}, {211, 1, 1}}, Level::hadron), (Codes{211}));
  EXPECT_EQ(chosen({{511, 2, 1, 0}, {22, 2, 0, 1}, {211, 1, 0}}, Level::hadron), (Codes{511}));
}

TEST(Level, AMillionGenerationsNeedNoStack) {
  Record record{{}, 1'000'000};
  for (int i = 0; i < record.vertex_count; ++i) record.entries.push_back({511, 2, i - 1, i});
  record.entries.push_back({211, 1, record.vertex_count - 1});
  EXPECT_EQ(entries_of(record, {}), std::vector<std::size_t>{0});
}

}  // namespace
}  // namespace flavjet
