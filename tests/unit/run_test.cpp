#include <fmt/format.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "run/event_loop.hpp"
#include "words/words.hpp"

namespace flavjet {
namespace {

using Lines = std::vector<std::string>;

/// Takes events by their numbers, with `!` after a bad one and `?` for one whose number is lost. Spells each group that
/// is released by its events' places, as in "0+1", and one that is dropped in brackets.
std::string groups_of(std::string_view numbers) {
  struct Speller : Grouper::Listener {
    void release(const GroupMember& member, bool starts_group) override {
      text += (starts_group ? " " : "+") + std::to_string(member.line);
    }
    void drop(const std::vector<GroupMember>& members) override {
      for (const GroupMember& member : members) text += " (" + std::to_string(member.line) + ")";
    }
    void warn(std::size_t /*input*/, const Warning& /*warning*/) override {}
    std::string text;
  } speller;
  Grouper grouper({.has_bad_events = true}, speller);
  Origin origin;
  std::int64_t place = 0;
  for (const std::string_view word : split_at_blanks(numbers)) {
    origin.listing += word == "|" ? 1 : 0;
    if (word == "|") continue;
    const GroupMark mark{word == "?" ? GroupMark::Kind::unknown : GroupMark::Kind::by_number, word[0]};
    grouper.add({.origin = origin, .line = place++, .is_bad = word == "?" || word.ends_with('!')}, mark, {});
  }
  grouper.finish({});
  return std::string(trim(speller.text));
}

TEST(Grouper, JoinsARunOfOneNumberUnlessItIsItsListingsOnlyOne) {
  EXPECT_EQ(groups_of("1 1 2 3 3 1"), "0+1 2 3+4 5");
  EXPECT_EQ(groups_of("7 7 7 | 7 7 8"), "0 1 2 3+4 5");
}

TEST(Grouper, DropsTheRestOfABadEventsGroup) {
  EXPECT_EQ(groups_of("1 1! 1 2 3! 4"), "(0) (2) 3 5");
  EXPECT_EQ(groups_of("7 7! 7"), "0 2");
  EXPECT_EQ(groups_of("7 7 8!"), "0+1");
}

TEST(Grouper, ALostNumberSpoilsItsNeighboursOnlyWhereThereAreGroups) {
  EXPECT_EQ(groups_of("1 ? 2 ? 3 4"), "0 2 4 5");
  EXPECT_EQ(groups_of("1 ? 2 2 3"), "(0) (2) (3) 4");
  EXPECT_EQ(groups_of("1 1 2 ? 3 4"), "0+1 (2) (4) 5");
  EXPECT_EQ(groups_of("1 1 2 | ? 3 4"), "0+1 2 4 5");
}

TEST(Tally, SquaresWholeGroupsAndKeepsListingsApart) {
  RunTotals totals;
  totals.inputs.resize(1);
  Tally tally(totals);
  const auto add = [&](std::int64_t listing, double weight, double sigma, bool starts_group) {
    GroupMember member{.origin = {.listing = listing}};
    member.event.weight = member.event.nominal_weight = weight;
    member.event.cross_section = {sigma, 0.1};
    return tally.add(member, starts_group);
  };
  EXPECT_EQ(add(0, 5, 9, true), 0);
  EXPECT_EQ(add(0, -3, 10, false), 0);
  EXPECT_EQ(add(1, 4, 20, true), 1);
  tally.finish(false);
  EXPECT_EQ(std::tuple(totals.events, totals.groups, totals.sum_of_weights, totals.sum_of_squared_weights),
            std::tuple(3, 2, 6, 20));
  EXPECT_EQ(totals.inputs[0].listings.pb_per_weight(), 15.0 / 6);
}

class EventLoop : public testing::Test, Sink {
 protected:
  ~EventLoop() override { std::filesystem::remove(path_); }

  /// Logs each event's index and each message, in the order in which they come.
  RunTotals run(const std::string& list, const std::string& options) {
    std::ofstream(path_) << list;
    log.clear();
    OptionValues values(shared_options_of(jets_command));
    read_line(options, values);
    const Analysis note_index = [this](const ClusteredEvent& clustered) {
      return [this, index = clustered.index](const Placement&) { log.push_back(std::to_string(index)); };
    };
    return run_event_loop(Settings(values, {path_}), note_index, *this);
  }

  Lines log;

 private:
  void warn(const std::string& text) override { log.push_back("warning: " + replace_all(text, path_, "FILE")); }
  void report(const std::string& text) override { log.push_back(replace_all(text, path_, "FILE")); }

  std::string path_ = testing::TempDir() + "flavjet-run-" + std::to_string(getpid());
};

TEST_F(EventLoop, KeepsTheInputsOrderOnAnyThreads) {
  std::string list;
  Lines expected;
  for (int event = 0; event < 3000; ++event) {
    list += event % 700 == 1 ? "30 0 0 3x 5\n\n" : "30 0 0 30 5\n\n";
    expected.push_back(event % 700 == 1 ? fmt::format("skipping FILE:{}: event {}: E is not a finite number: '3x'",
                                                      2 * event + 1, event)
                                        : std::to_string(event));
  }
  expected.emplace_back("skipped 5 bad events of 3000");
  for (const std::string threads : {"-j1", "-j4"}) {
    EXPECT_EQ(run(list, "--skip-bad " + threads).events, 2995);
    EXPECT_EQ(log, expected);
  }
}

TEST_F(EventLoop, GivesWhatCameBeforeAFailure) {
  EXPECT_THROW(run("30 0 0 30 5\n\n30 0 0 3 5\n\n30 0 0 30 5\n", "-j2"), InputError);
  EXPECT_EQ(log, Lines{"0"});
}

TEST_F(EventLoop, WarnsOnceOfEachKindAndHintsAtAnEmptyResult) {
  run("30 0 0 30 13\n9 9 0 13 5\n\n30 0 0 30 13\n", "");
  EXPECT_EQ(log, (Lines{"warning: FILE:1: jet 0 of event 0 is mostly a prompt mu-; --leptons remove takes such leptons "
                        "out of the jets",
                        "0", "1"}));
  EXPECT_EQ(run("3 0 0 3 5\n\n3 0 0 3 5\n", "--skip 1").skipped, 1);
  EXPECT_EQ(log, (Lines{"1", "warning: no jet passes the cuts (--ptmin 20, --emin 0); lower them, or check --units"}));
}

}  // namespace
}  // namespace flavjet
