#include <gtest/gtest.h>

#ifdef HAS_PYTHIA
#include <Pythia8/Pythia.h>
#include <Pythia8Plugins/HepMC3.h>

#include "flavjet/hepmc3.hpp"
#include "flavjet/pythia8.hpp"
#endif

TEST(PythiasEvent, GivesTheJetsOfItsHepMCCopy) {
#ifdef HAS_PYTHIA
  Pythia8::Pythia pythia("../share/Pythia8/xmldoc", false);
  for (const char* line : {"Print:quiet = on", "Top:gg2ttbar = on", "Random:setSeed = on", "Random:seed = 7"})
    pythia.readString(line);
  ASSERT_TRUE(pythia.init());
  int b_jets = 0;
  for (int tried = 0; tried < 20; ++tried) {
    if (!pythia.next()) continue;
    HepMC3::GenEvent copy;
    HepMC3::Pythia8ToHepMC3().fill_next_event(pythia, &copy);
    for (const char* options :
         {"", "--level parton", "--level final --flavours all", "--flavours bc -a ghost --leptons remove"}) {
      flavjet::Finder finder(options);
      const auto own = finder.find(flavjet::record_of(pythia.event));
      const auto copied = finder.find(flavjet::record_of(copy));
      ASSERT_EQ(own.size(), copied.size()) << options;
      for (std::size_t j = 0; j < own.size(); ++j) {
        EXPECT_EQ(std::tuple(own[j].px, own[j].E, own[j].flavour),
                  std::tuple(copied[j].px, copied[j].E, copied[j].flavour))
            << options;
        b_jets += static_cast<int>(own[j].flavour[FLAVJET_B] != 0);
      }
    }
  }
  EXPECT_GT(b_jets, 80);
#else
  GTEST_SKIP() << "this needs Pythia 8: micromamba install pythia8";
#endif
}
