#include <HepMC3/ReaderAscii.h>
#include <HepMC3/WriterAscii.h>

#include <climits>
#include <deque>

#include "command.hpp"
#include "flavjet/hepmc3.hpp"

namespace {

const std::vector<std::string> jet_numbers{"n", "label", "pdg", "matched", "mg", "zg", "lha", "width"};

void add_rows(Rows& rows, flavjet::Finder& finder, const flavjet::Record& record) {
  const std::vector<flavjet::Jet> jets = finder.find(record);
  for (std::size_t j = 0; j < jets.size(); ++j) {
    auto& row = rows.emplace_back(std::vector{jets[j].px, jets[j].py, jets[j].pz, jets[j].E});
    row.insert(row.end(), jets[j].flavour.begin(), jets[j].flavour.end());
    for (const std::string& name : jet_numbers) {
      const double value = finder.field(j, name);
      row.push_back(std::isnan(value) ? no_value : value);
    }
    for (const int entry : jets[j].constituents) row.push_back(entry + 1);
  }
}

/// Z+jets from Pythia, in a file and in memory.
class GenEvents : public testing::TestWithParam<HepMC3::Units::MomentumUnit> {
 protected:
  GenEvents() {
    const Scratch shipped("shipped");
    EXPECT_EQ(std::system(("xz -dc '" INPUTS "/zb.hepmc3.xz' >'" + shipped.path + "'").c_str()), 0);
    HepMC3::WriterAscii writer(file.path);
    for (HepMC3::GenEvent& event : read(shipped.path)) {
      event.set_units(GetParam(), HepMC3::Units::MM);
      writer.write_event(event);
    }
    writer.close();
    for (const HepMC3::GenEvent& event : read(file.path)) records.push_back(flavjet::record_of(event));
  }

  static std::deque<HepMC3::GenEvent> read(const std::string& path) {
    std::deque<HepMC3::GenEvent> events;
    for (HepMC3::ReaderAscii reader(path); !reader.failed();) reader.read_event(events.emplace_back());
    events.pop_back();
    return events;
  }

  Scratch file{"events"};
  std::vector<flavjet::Record> records;
};

TEST_P(GenEvents, GiveTheCommandsJetsLabelsAndShapesBitForBit) {
  ASSERT_EQ(records.size(), 14);
  for (const std::string chosen : {"", "--level final --flavours all", "--level parton -a cmp",
                                   "--level hadron --flavours bc -a ifn:tree=ca", "--level primary --status 1",
                                   "-a ghost", "-a parton", "-a ifn:level=parton:jets=stable --ignore prompt-neutrinos",
                                   "-a cone", "--jets stable -a ghs --leptons remove --dress 0.1"}) {
    const std::string options = chosen + " --ptmin 10";
    const Rows expected = rows_of_the_command(
        options, "px,py,pz,E,d,u,s,c,b,t,n,label,pdg,matched,mg,zg,lha,width,constituents", file.path);
    EXPECT_GT(expected.size(), 20) << options;
    flavjet::Finder finder(options);
    Rows found;
    for (const flavjet::Record& record : records) add_rows(found, finder, record);
    EXPECT_EQ(found, expected) << options;
  }
}

TEST_P(GenEvents, LabelTheCallersJetsAsTheCommandDoesStableOnes) {
  for (const std::string algorithm : {"ifn", "cmp", "cone"}) {
    const Rows expected = rows_of_the_command("--jets stable --ptmin 10 -a " + algorithm, "b", file.path);
    flavjet::Finder stable("--jets stable -a antikt --ptmin 10");
    flavjet::Finder finder("--ptmin 10 -a " + algorithm);
    Rows found;
    for (const flavjet::Record& record : records) {
      for (const flavjet::Flavour& flavour : finder.label(stable.find(record), record))
        found.push_back({1.0 * flavour[FLAVJET_B]});
    }
    EXPECT_EQ(found, expected) << algorithm;
    EXPECT_GT(std::ranges::count_if(found, [](const auto& row) { return row[0] != 0; }), 3);
  }
}

INSTANTIATE_TEST_SUITE_P(InGevAndMev, GenEvents, testing::Values(HepMC3::Units::GEV, HepMC3::Units::MEV));

/// A B0, which has a bbar, decays to two pions. A third pion goes the other way.
class DecayedB : public testing::Test {
 protected:
  DecayedB() {
    const int meson = record.add({50, 0, 0, 50.3, 511, 2});
    record.add({25, 2, 0, 25.15, 211, 1}, {meson});
    record.add({25, -2, 0, 25.15, -211, 1}, {meson});
    record.add({-30, 0, 0, 30.1, 211, 1});
  }

  std::string refusal(const auto& call) {
    try {
      call();
    } catch (const flavjet::Error& error) {
      EXPECT_EQ(finder.find(record).size(), 2);
      return error.what();
    }
    return "no failure";
  }

  flavjet::Finder finder;
  flavjet::Record record;
};

TEST_F(DecayedB, TakesThePlaceOfItsProducts) {
  const std::vector<flavjet::Jet> jets = finder.find(record);
  ASSERT_EQ(jets.size(), 2);
  EXPECT_EQ(std::tuple(jets[0].E, jets[0].flavour[FLAVJET_B], jets[0].constituents),
            std::tuple(50.3, -1, std::vector{0}));
  EXPECT_EQ(finder.field(1, "pt"), 30);
  EXPECT_TRUE(std::isnan(finder.field(0, "zg")));
  EXPECT_EQ(finder.hints(), "");
}

TEST_F(DecayedB, IsMissedInAListWithAHint) {
  for (int event = 0; event < 200; ++event) finder.find({{25, 2, 0, 25.15, 211}, {25, -2, 0, 25.15, -211}});
  EXPECT_NE(finder.hints().find("give the generator's whole record"), std::string::npos) << finder.hints();
}

TEST_F(DecayedB, MayBeInACycle) {
  const int quark = record.add({55, 0, 0, 56, -5, 71}, {5});
  const int gluon = record.add({5, 0, 0, 5, 21, 71}, {quark, 5});
  record.links.push_back({gluon, 0});
  EXPECT_EQ(finder.find(record).at(0).flavour[FLAVJET_B], -1);
}

TEST_F(DecayedB, OutlivesBadInput) {
  for (const flavjet::Link link : {flavjet::Link{4, 0}, {0, -1}, {INT_MIN, INT_MAX}}) {
    const flavjet::Record bad{record.entries, {{0, 1}, link}};
    EXPECT_TRUE(refusal([&] { finder.find(bad); }).starts_with("link 1 leads from"));
  }
  const std::vector<flavjet::Jet> jets{{1, 0, 0, 1, {}, {}}, {1, std::nan(""), 0, 1, {}, {}}};
  EXPECT_EQ(refusal([&] { finder.label(jets, record); }), "jet 1 (counted from 0): its momentum is not finite");
  EXPECT_TRUE(refusal([&] { finder.field(2, "pt"); }).starts_with("there is no jet 2"));
  EXPECT_NE(refusal([&] { finder.field(0, "widht"); }).find("Did you mean 'width'?"), std::string::npos);
  EXPECT_NE(refusal([&] { flavjet::Finder("-a ghost").label(std::vector{jets[0]}, record); }).find("cone"),
            std::string::npos);
}

TEST_F(DecayedB, NeedsItsPointersAndSizes) {
  const auto cause = [&](const flavjet_entry* entries, int count, const flavjet_link* links, int link_count) {
    EXPECT_EQ(flavjet_label(finder.handle(), entries, count, links, link_count, nullptr, 0), -1);
    EXPECT_EQ(flavjet_find_in_record(finder.handle(), entries, count, links, link_count, nullptr, 0, nullptr), -1);
    return std::string(flavjet_error());
  };
  const flavjet_entry* const entries = record.entries.data();
  EXPECT_EQ(cause(nullptr, 4, nullptr, 0), "entries is NULL, but count is 4");
  EXPECT_EQ(cause(entries, 4, nullptr, 2), "links is NULL, but link_count is 2");
  EXPECT_NE(cause(entries, -1, nullptr, 0).find("count"), std::string::npos);
  EXPECT_NE(cause(entries, 4, record.links.data(), -2).find("link_count"), std::string::npos);
  // None of these is read.
  EXPECT_EQ(cause(entries, INT_MAX, nullptr, 0), "the record has more entries than the limit of 16777216");
  EXPECT_TRUE(std::isnan(flavjet_field(finder.handle(), 0, "pt")));
  EXPECT_TRUE(std::isnan(flavjet_field(finder.handle(), 0, nullptr)));
  EXPECT_EQ(flavjet_steps(finder.handle(), nullptr, 0), -1);
  EXPECT_EQ(flavjet_label(nullptr, entries, 4, nullptr, 0, nullptr, 0), -1);
  EXPECT_STREQ(flavjet_hints(nullptr), "");
}

}  // namespace
