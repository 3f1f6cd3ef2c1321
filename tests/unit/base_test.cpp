#include <gtest/gtest.h>

#include <numeric>
#include <thread>

#include "base/names.hpp"
#include "base/number.hpp"
#include "base/ordered_pool.hpp"
#include "base/text.hpp"

namespace flavjet {
namespace {

TEST(Number, ReadsWhatFortranAndMadGraphWrite) {
  EXPECT_EQ(to_real("+6.5e+01"), 65);
  EXPECT_EQ(to_real("-.14E+00"), -0.14);
  EXPECT_EQ(to_real("1.5D+02"), 150);
  EXPECT_EQ(to_real("0.25-100"), 0.25e-100);
  EXPECT_EQ(to_real("9."), 9);
  EXPECT_EQ(to_integer("5.11e+02"), 511);
}

TEST(Names, AreMadeValidUtf8) {
  for (const char* valid : {"", "a\x7f", "\u00b5", "\u0800\ud7ff\ue000", "\U00010000\U0010ffff"})
    EXPECT_EQ(valid_utf8(valid), valid);
  // Overlong, a surrogate, too large, and cut short.
  for (const std::string bad : {"\xc0\x80", "\xe0\x9f\xbf", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xe2\x82"})
    EXPECT_EQ(replace_all(valid_utf8(bad), "\ufffd", "?"), std::string(bad.size(), '?'));
}

TEST(Names, ThatCleaningMakesAlikeAreKeptApart) {
  const std::vector<std::string> expected{"\ufffd_3", "\ufffd", "\ufffd_2", "\ufffd_4"};
  EXPECT_EQ(kept_apart({"\xb5", "\ufffd", "\ufffd_2", "\xb6"}, valid_utf8), expected);
}

TEST(Number, RefusesTheRest) {
  for (const char* token :
       {"", "-", "+-1", "60.25x", "1e", "1d", "nan", "inf", "-Infinity", "1e999", "0x10", "1.5-2", "1 2", "1.5.2"}) {
    EXPECT_EQ(to_real(token), std::nullopt) << token;
  }
  EXPECT_EQ(to_integer("5.5"), std::nullopt);
  EXPECT_EQ(to_integer("1e30"), std::nullopt);
}

TEST(Text, SuggestsOnlyNearMisses) {
  EXPECT_EQ(suggest("antkt", {"kt", "antikt"}), " Did you mean 'antikt'?");
  EXPECT_EQ(suggest("alfa", {"base", "alpha"}), " Did you mean 'alpha'?");
  EXPECT_EQ(suggest("siscone", {"kt", "antikt"}), "");
}

TEST(Text, SuggestsWhatBeginsWithTheTypedTextFirst) {
  EXPECT_EQ(suggest("--pt", {"--at", "--ptmin"}), " Did you mean '--ptmin'?");
  EXPECT_EQ(suggest("gh", {"ghs", "kt", "ghs1"}), " Did you mean 'ghs' or 'ghs1'?");
  EXPECT_EQ(suggest("GHS", {"ghs1", "ghs"}), " Did you mean 'ghs'?");
  EXPECT_EQ(suggest("--xy", {"--ee"}), "");
}

TEST(Text, QuotingTamesControlCharacters) { EXPECT_EQ(quote("a\x1b[2J"), "'a\\x1b[2J'"); }

/// Jobs that take unequal times; those from `first_failing` on throw their number.
std::vector<int> run_jobs(int threads, int first_failing, std::string& failure) {
  std::vector<int> delivered;
  int next = 0;
  try {
    OrderedPool::run(threads, [&](int /*worker*/) -> OrderedPool::Job {
      if (next == 200) return {};
      return [&, job = next++]() -> OrderedPool::Delivery {
        std::this_thread::sleep_for(std::chrono::microseconds(job % 5 == 0 ? 500 : 0));
        if (job >= first_failing) throw std::runtime_error(std::to_string(job));
        return [&delivered, job] { delivered.push_back(job); };
      };
    });
  } catch (const std::runtime_error& error) {
    failure = error.what();
  }
  return delivered;
}

TEST(OrderedPool, DeliversInOrderUpToTheFirstFailure) {
  for (const int threads : {1, 2, 7}) {
    for (const int first_failing : {0, 55, 200}) {
      std::vector<int> expected(first_failing);
      std::iota(expected.begin(), expected.end(), 0);
      std::string failure;
      EXPECT_EQ(run_jobs(threads, first_failing, failure), expected);
      EXPECT_EQ(failure, first_failing < 200 ? std::to_string(first_failing) : "");
    }
  }
}

}  // namespace
}  // namespace flavjet
