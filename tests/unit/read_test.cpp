#include <fmt/format.h>
#include <gtest/gtest.h>

#include <fstream>
#include <random>
#include <sstream>

#include "../fuzz/exercise.hpp"
#include "read/usual_form.hpp"

namespace flavjet {
namespace {

const std::vector<std::string> suffixes{"hepmc3", "hepmc2", "lhe", "hepevt", "txt", "csv"};

std::string example(const std::string& suffix) {
  std::ostringstream text;
  text << std::ifstream(EXAMPLES "/formats/two-events." + suffix).rdbuf();
  return text.str();
}

/// Gives a few bytes at a time, and always says that it has paused.
class Trickle : public Source {
 public:
  Trickle(std::string_view bytes, std::size_t step) : bytes_(bytes), step_(step) {}
  std::size_t read(char* into, std::size_t size) override {
    const std::size_t count = bytes_.copy(into, std::min(size, step_));
    bytes_.remove_prefix(count);
    return count;
  }
  bool paused() override { return true; }

 private:
  std::string_view bytes_;
  std::size_t step_;
};

struct Reading {
  std::vector<std::vector<FourMomentum>> events;
  bool complained = false;
};

Reading read_all(std::string_view bytes, std::size_t step) {
  Reading reading;
  const ReadOptions options;
  try {
    Reader reader(std::make_unique<Trickle>(bytes, step), options);
    while (const auto text = reader.next()) {
      Event event = parse_event(*text, options);
      select_event(event, {}, {});
      reading.complained = reading.complained || !event.warnings.empty();
      reading.events.emplace_back();
      for (const Particle& particle : event.particles) reading.events.back().push_back(particle.p);
    }
  } catch (const DataError&) {
    reading.complained = true;
  }
  return reading;
}

TEST(Reader, EventsDoNotDependOnHowTheBytesArrive) {
  for (const std::string& suffix : suffixes) {
    const Reading whole = read_all(example(suffix), 1U << 20U);
    ASSERT_EQ(whole.events.size(), 2U) << suffix;
    for (const std::size_t step : {1, 7, 100}) {
      const Reading trickled = read_all(example(suffix), step);
      EXPECT_EQ(trickled.events, whole.events) << suffix << step;
      EXPECT_FALSE(trickled.complained) << suffix << step;
    }
  }
}

TEST(Reader, ARecordCutAnywhereNeverGivesAWrongEvent) {
  for (const char* suffix : {"hepmc3", "hepmc2", "lhe", "hepevt"}) {
    const std::string text = example(suffix);
    const Reading whole = read_all(text, text.size());
    std::size_t silent = 0;
    for (std::size_t size = 1; size < text.size(); ++size) {
      const Reading cut = read_all(std::string_view(text).substr(0, size), size);
      for (std::size_t i = 0; i < cut.events.size(); ++i)
        ASSERT_EQ(cut.events[i], whole.events[i]) << suffix << " cut at " << size;
      silent += !cut.complained && cut.events.size() == 1 ? 1 : 0;
    }
    // The one cut that cannot show is the one between the events, where a format needs no footer.
    EXPECT_LE(silent, 1U) << suffix;
  }
}

TEST(Reader, MutatedExamplesAreReadOrRefused) {
  std::mt19937 engine(1);
  const std::vector<std::string> insertions{
      "\n", "\n\n", " ",       "-",        "nan",       "1e308", "99999999999",
      "0",  ",",    "<event>", "</event>", "E 1 1 1\n", "#",     std::string(1, '\0')};
  for (const std::string& suffix : suffixes) {
    int intact = 0;
    constexpr int mutants = 1500;
    for (int mutant = 0; mutant < mutants; ++mutant) {
      std::string text = example(suffix);
      for (auto edits = 1 + engine() % 3; edits > 0; --edits) {
        text.replace(engine() % text.size(), engine() % 2 == 0 ? engine() % 30 : 0,
                     insertions[engine() % insertions.size()]);
      }
      intact += exercise_reader(text, Format::automatic) == 2 ? 1 : 0;
    }
    EXPECT_GT(intact, 0) << suffix;
    EXPECT_LT(intact, mutants) << suffix;
  }
}

TEST(UsualForm, ConvertsAsStrtodDoes) {
  std::mt19937_64 engine(1);
  for (int i = 0; i < 200'000; ++i) {
    const std::string number =
        fmt::format(" {}{}.{:016}e{:+03}", i % 2 == 0 ? "-" : "", engine() % 10,
                    i % 7 == 0 ? 0 : engine() % 10'000'000'000'000'000, static_cast<int>(engine() % 199) - 99);
    const char* at = number.c_str();
    ASSERT_EQ(usual_form::read(at), std::strtod(number.c_str(), nullptr)) << number;
    ASSERT_EQ(*at, '\0');
  }
}

TEST(UsualForm, PassesNoOtherCharacterAnywhere) {
  const std::string one = " 1.2345678901234567e+01";
  const std::string line = one + " -1.2345678901234567e-01" + one + one + one + " 1                    \n";
  const std::size_t end = 5 * one.size() + 1;
  ASSERT_EQ(usual_form::skip_five(line.data(), line.data() + line.size()), line.data() + end);
  const auto kind = [](char c) { return c >= '0' && c <= '9' ? '0' : c; };
  for (std::size_t at = 0; at <= end; ++at) {
    for (int byte = 0; byte < 256; ++byte) {
      std::string changed = line;
      changed[at] = static_cast<char>(byte);
      const bool other_sign = at > 0 && line[at - 1] == 'e' && (byte == '+' || byte == '-');
      const bool passed = usual_form::skip_five(changed.data(), changed.data() + changed.size()) != nullptr;
      ASSERT_EQ(passed, kind(changed[at]) == kind(line[at]) || other_sign) << changed;
    }
  }
}

}  // namespace
}  // namespace flavjet
