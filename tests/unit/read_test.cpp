#include <fmt/format.h>
#include <gtest/gtest.h>

#include <fstream>
#include <random>
#include <sstream>

#include "../fuzz/exercise.hpp"
#include "read/hepmc/hepmc.hpp"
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
  for (int i = 0; i < 400'000; ++i) {
    const int decimals = std::min(UsualForm::fewest_decimals + i % 11, UsualForm::most_decimals);
    const std::string digits = fmt::format("{:016}", i % 7 == 0 ? 0 : engine() % 10'000'000'000'000'000);
    const int exponent = i % 5 == 0 ? static_cast<int>(engine() % 199) - 99 : static_cast<int>(engine() % 33) - 14;
    std::string number =
        fmt::format(" {}{}.{}e{:+03}", i % 2 == 0 ? "-" : "", engine() % 10, digits.substr(0, decimals), exponent);
    // Halfway between two doubles.
    if (i % 13 == 0 && decimals == 16) number = fmt::format(" 9.{:015}0e+15", 7'199'254'740'993 + 2 * (engine() % 999));
    const std::string line = number + " 1 2 3\n";
    const char* at = line.c_str();
    const double value = UsualForm::like(at).read(at);
    ASSERT_EQ(std::bit_cast<std::uint64_t>(value), std::bit_cast<std::uint64_t>(std::strtod(number.c_str(), nullptr)))
        << number;
    ASSERT_EQ(at, line.c_str() + number.size());
  }
}

TEST(UsualForm, PassesNoOtherCharacterAnywhere) {
  for (int decimals = UsualForm::fewest_decimals; decimals <= UsualForm::most_decimals; ++decimals) {
    const std::string digits = std::string("1.2345678901234567").substr(0, 2 + decimals);
    const std::string line = fmt::format(" {0}e+01 -{0}e-01 {0}e+01 {0}e+01 {0}e+01 1{1:20}\n", digits, "");
    const std::size_t end = line.rfind(" 1");
    const UsualForm form(decimals);
    ASSERT_EQ(form.skip_five(line.data(), line.data() + line.size()), line.data() + end);
    const auto kind = [](char c) { return c >= '0' && c <= '9' ? '0' : c; };
    for (std::size_t at = 0; at <= end; ++at) {
      for (int byte = 0; byte < 256; ++byte) {
        std::string changed = line;
        changed[at] = static_cast<char>(byte);
        const bool other_sign = at > 0 && line[at - 1] == 'e' && (byte == '+' || byte == '-');
        const bool passed = form.skip_five(changed.data(), changed.data() + changed.size()) != nullptr;
        ASSERT_EQ(passed, kind(changed[at]) == kind(line[at]) || other_sign) << changed;
      }
    }
  }
}

/// All that the scanner makes of an event, or its complaint.
std::string scanned(const std::string& text) {
  try {
    Event event;
    const ScannedRecord record = scan_hepmc3(text, 1, event);
    std::string all;
    for (std::size_t i = 0; i < record.places.size(); ++i) {
      const auto& [pdg, status, from, to, id] = record.graph.entries[i];
      const auto [p, mass] = record.momentum(text, i, true);
      all += fmt::format("{} {} {} {} {} {} {} {} {} {}\n", pdg, status, from, to, id, p.px, p.py, p.pz, p.E, mass);
    }
    return all;
  } catch (const InputError& error) {
    return fmt::format("line {}: {}", error.line, error.what());
  }
}

/// A blank at the end of each line keeps the scanner from its short cut for usual lines.
TEST(HepMc3, UsualLinesAreReadAsAnyOthers) {
  std::mt19937 engine(1);
  const std::vector<int> codes{1, -5, 21, -211, 2212, -100443, 9010221, -99999999, 1000822080};
  int refused = 0;
  constexpr int trials = 4000;
  for (int trial = 0; trial < trials; ++trial) {
    constexpr int particles = 12;
    std::string text = fmt::format("E 1 2 {}\n", particles);
    for (int id = 1; id <= particles; ++id) {
      if (id == 3 || id == 7) text += fmt::format("V -{} 0 [{}]\n", id, id - 1);
      const std::array parents{0, id - 1, -3, -7};
      text += fmt::format("P {} {} {}", id, parents[engine() % 4], codes[engine() % codes.size()]);
      for (int i = 0; i < 5; ++i)
        text += fmt::format(" {:.{}e}", std::uniform_real_distribution(-50.0, 50.0)(engine), 9 + trial % 8);
      text += fmt::format(" {}\n", engine() % 120);
    }
    const std::string_view damage = "0123456789-+ .,ePV\t";
    if (trial % 4 != 0) text[engine() % (text.size() - 1)] = damage[engine() % damage.size()];
    const std::string usual = scanned(text);
    ASSERT_EQ(usual, scanned(replace_all(text, "\n", " \n"))) << text;
    refused += usual.starts_with("line") ? 1 : 0;
  }
  EXPECT_GT(refused, trials / 4);
  EXPECT_LT(refused, 3 * trials / 4);
}

}  // namespace
}  // namespace flavjet
