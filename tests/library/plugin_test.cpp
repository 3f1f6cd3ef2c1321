#include <gtest/gtest.h>

#include <array>
#include <fastjet/ClusterSequenceArea.hh>
#include <random>
#include <thread>

#ifdef HAS_FJCONTRIB
#include <fastjet/contrib/IFNPlugin.hh>
#include <fastjet/contrib/LundGenerator.hh>
#include <fastjet/contrib/SoftDrop.hh>
#endif

#include "flavjet/fastjet.hpp"

namespace {

using fastjet::ClusterSequence;
using fastjet::JetDefinition;
using fastjet::PseudoJet;
using PseudoJets = std::vector<PseudoJet>;

int code_of(const PseudoJet& particle) { return particle.user_index(); }

/// Clumps that are crowded with quarks.
PseudoJets partons(unsigned seed) {
  std::mt19937_64 engine(seed);
  const auto uniform = [&](double low, double high) { return std::uniform_real_distribution(low, high)(engine); };
  const std::array codes{21, 21, 21, 5, -5, 5, -5, 4, -4, 1};
  PseudoJets event(6 + engine() % 60);
  double y = 0;
  double phi = 0;
  for (PseudoJet& parton : event) {
    const bool begins_clump = uniform(0, 1) < 0.15;
    y = begins_clump ? uniform(-2, 2) : y + uniform(-0.3, 0.3);
    phi = begins_clump ? uniform(0, 6) : phi + uniform(-0.3, 0.3);
    parton = fastjet::PtYPhiM(std::exp(uniform(-2, 5)), y, std::fmod(phi + 60, 6.0));
    parton.set_user_index(codes[engine() % codes.size()]);
  }
  return event;
}

void expect_same_jets(const PseudoJets& found, const PseudoJets& expected) {
  ASSERT_EQ(found.size(), expected.size());
  const PseudoJets a = sorted_by_E(found);
  const PseudoJets b = sorted_by_E(expected);
  for (std::size_t j = 0; j < a.size(); ++j) {
    EXPECT_NEAR(a[j].px(), b[j].px(), 1e-12 * b[j].E());
    EXPECT_NEAR(a[j].E(), b[j].E(), 1e-12 * b[j].E());
  }
}

std::vector<flavjet::Flavour> flavours_of(const PseudoJets& jets) {
  std::vector<flavjet::Flavour> flavours;
  for (const PseudoJet& jet : sorted_by_pt(jets)) flavours.push_back(flavjet::flavour_of(jet));
  return flavours;
}

TEST(Plugin, HasTheFindersJetsAndLabels) {
  for (const std::string name : {"ifn", "ifn:tree=ca", "cmp", "flavkt", "ghs", "sdf", "antikt", "wta"}) {
    const flavjet::Plugin plugin("-a " + name, code_of);
    flavjet::Finder finder("-a " + name);
    for (unsigned seed = 0; seed < 30; ++seed) {
      const ClusterSequence sequence(partons(seed), JetDefinition(&plugin));
      const PseudoJets expected = finder.find(partons(seed), code_of);
      expect_same_jets(sequence.inclusive_jets(20), expected);
      EXPECT_EQ(flavours_of(sequence.inclusive_jets(20)), flavours_of(expected)) << name;
    }
  }
}

TEST(Plugin, HasDurhamsDistances) {
  for (const char* options : {"--ee -a ifn:base=kt --exclusive 2", "--ee -a kt --ycut 0.01"}) {
    const flavjet::Plugin plugin(options, code_of);
    for (unsigned seed = 0; seed < 30; ++seed) {
      const ClusterSequence ours(partons(seed), JetDefinition(&plugin));
      const ClusterSequence durham(partons(seed), JetDefinition(fastjet::ee_kt_algorithm));
      for (int jets = 1; jets <= 5; ++jets) {
        EXPECT_NEAR(ours.exclusive_dmerge(jets) / durham.exclusive_dmerge(jets), 1, 1e-9) << options;
        expect_same_jets(ours.exclusive_jets(jets), durham.exclusive_jets(jets));
      }
      expect_same_jets(ours.exclusive_jets_ycut(0.003), durham.exclusive_jets_ycut(0.003));
    }
  }
}

TEST(Plugin, HasKtsExclusiveJetsWithoutTheNeutrinos) {
  const flavjet::Plugin plugin("-a ifn:base=kt -R 0.6", code_of);
  for (unsigned seed = 0; seed < 30; ++seed) {
    PseudoJets event = partons(seed);
    const ClusterSequence kt(event, JetDefinition(fastjet::kt_algorithm, 0.6));
    event.emplace_back(300, 0, 0, 300).set_user_index(12);
    const ClusterSequence ours(event, JetDefinition(&plugin));
    EXPECT_NEAR(ours.exclusive_dmerge(3) / kt.exclusive_dmerge(3), 1, 1e-9);
    expect_same_jets(ours.exclusive_jets(3), kt.exclusive_jets(3));
    expect_same_jets(ours.inclusive_jets(1), kt.inclusive_jets(1));
  }
}

TEST(Plugin, GivesAreasAndIsNotAskedAboutGhosts) {
  const flavjet::Plugin plugin(
      "-a ifn", [](const PseudoJet& p) { return p.E() > 1e-9 ? code_of(p) : throw std::logic_error("a ghost"); });
  for (const auto type : {fastjet::active_area_explicit_ghosts, fastjet::active_area}) {
    const auto area = fastjet::AreaDefinition(type, fastjet::GhostedAreaSpec(4, 1, 0.05, 0, 0));
    const fastjet::ClusterSequenceArea ours(partons(3), JetDefinition(&plugin), area);
    const fastjet::ClusterSequenceArea plain(partons(3), JetDefinition(fastjet::antikt_algorithm, 0.4), area);
    const PseudoJets jets = sorted_by_pt(ours.inclusive_jets(20));
    const PseudoJets expected = sorted_by_pt(plain.inclusive_jets(20));
    ASSERT_GT(jets.size(), 1);
    ASSERT_EQ(jets.size(), expected.size());
    for (std::size_t j = 0; j < jets.size(); ++j) EXPECT_NEAR(jets[j].area(), expected[j].area(), 1e-9);
    EXPECT_EQ(flavours_of(jets), flavours_of(flavjet::Finder().find(partons(3), code_of)));
  }
}

TEST(Plugin, ServesSeveralThreads) {
  const flavjet::Plugin plugin("-a ifn:tree=ca", code_of);
  const auto run = [&] {
    std::vector<std::vector<flavjet::Flavour>> flavours;
    for (unsigned seed = 0; seed < 60; ++seed)
      flavours.push_back(flavours_of(ClusterSequence(partons(seed), JetDefinition(&plugin)).inclusive_jets()));
    return flavours;
  };
  const auto alone = run();
  std::array<std::jthread, 4> threads;
  for (std::jthread& thread : threads) thread = std::jthread([&] { EXPECT_EQ(run(), alone); });
}

TEST(Plugin, RefusesWhatItCannotDo) {
  for (const char* options :
       {"-a ghost", "-a cone", "-a parton", "--units mev", "--jets stable", "-a ifn:jets=stable", "-a ifm"})
    EXPECT_THROW(flavjet::Plugin(options, code_of), flavjet::Error) << options;
  EXPECT_THROW(flavjet::Finder("--units mev").find(partons(1), code_of), flavjet::Error);
  const flavjet::Plugin dressing("-a ghs", code_of);
  const ClusterSequence sequence(partons(1), JetDefinition(&dressing));
  EXPECT_THROW(flavjet::flavour_of(sequence.jets().front()), flavjet::Error);
  EXPECT_THROW(flavjet::flavour_of(PseudoJet(1, 0, 0, 1)), flavjet::Error);
  EXPECT_THROW(ClusterSequence(PseudoJets{{30, 0, 0, 1}}, JetDefinition(&dressing)), flavjet::Error);
}

#ifdef HAS_FJCONTRIB

TEST(PluginWithFjcontrib, GivesEveryPseudojetIFNPluginsFlavour) {
  using namespace fastjet::contrib;
  const FlavRecombiner recombiner;
  int neutralised = 0;
  for (const auto& [name, base] :
       {std::pair{"antikt", fastjet::antikt_algorithm}, {"ca", fastjet::cambridge_algorithm}}) {
    const IFNPlugin authors(JetDefinition(base, 0.6, &recombiner), 2, 1);
    const flavjet::Plugin plugin(std::string("-R 0.6 --flavours all -a ifn:base=") + name, code_of);
    for (unsigned seed = 0; seed < 200; ++seed) {
      PseudoJets event = partons(seed);
      const ClusterSequence ours(event, JetDefinition(&plugin));
      for (PseudoJet& parton : event) parton.set_user_info(new FlavHistory(code_of(parton)));
      const ClusterSequence theirs(event, JetDefinition(&authors));
      ASSERT_EQ(ours.jets().size(), theirs.jets().size());
      for (std::size_t i = 0; i < ours.jets().size(); ++i) {
        const PseudoJet& expected = theirs.jets()[i];
        ASSERT_EQ(ours.jets()[i].E(), expected.E());
        const flavjet::Flavour flavour = flavjet::flavour_of(ours.jets()[i]);
        for (int quark = 1; quark <= 6; ++quark)
          ASSERT_EQ(flavour[quark - 1], FlavHistory::current_flavour_of(expected)[quark])
              << name << ", seed " << seed << ", pseudojet " << i;
        neutralised += static_cast<int>(flavour[FLAVJET_B] != FlavHistory::initial_flavour_of(expected)[5]);
      }
    }
  }
  EXPECT_GT(neutralised, 500);
}

TEST(PluginWithFjcontrib, ItsJetsAndAFindersSuitSoftDropAndLundGenerator) {
  using namespace fastjet::contrib;
  const std::string options = "-a ifn:tree=ca -R 0.8 --ptmin 50";
  const flavjet::Plugin plugin(options, code_of);
  flavjet::Finder finder(options);
  const SoftDrop soft_drop(0, 0.1, 0.8);
  SoftDrop in_place = soft_drop;
  in_place.set_reclustering(false);
  int prongs = 0;
  for (unsigned seed = 0; seed < 30; ++seed) {
    const ClusterSequence sequence(partons(seed), JetDefinition(&plugin));
    const PseudoJets expected = JetDefinition(fastjet::antikt_algorithm, 0.8)(partons(seed));
    const PseudoJets found = finder.find(partons(seed), code_of);
    for (const PseudoJets& jets : {sorted_by_pt(sequence.inclusive_jets(50)), found}) {
      for (std::size_t j = 0; j < jets.size(); ++j) {
        expect_same_jets({soft_drop(jets[j]), in_place(jets[j])}, {soft_drop(expected[j]), soft_drop(expected[j])});
        const auto splittings = LundGenerator()(jets[j]);
        const auto expected_splittings = LundGenerator()(expected[j]);
        ASSERT_EQ(splittings.size(), expected_splittings.size());
        for (std::size_t i = 0; i < splittings.size(); ++i)
          EXPECT_NEAR(splittings[i].kt(), expected_splittings[i].kt(), 1e-9);
        if (PseudoJet a, b; in_place(jets[j]).has_parents(a, b)) {
          EXPECT_NEAR((a + b).m(), finder.field(j, "mg"), 1e-6);
          EXPECT_NO_THROW(flavjet::flavour_of(b));
          ++prongs;
        }
      }
    }
  }
  EXPECT_GT(prongs, 50);
}

#else

TEST(PluginWithFjcontrib, IsSkipped) {
  GTEST_SKIP() << "this needs fjcontrib: micromamba install fastjet-contrib-devel";
}

#endif

}  // namespace
