#include <gtest/gtest.h>

#include "options/jet_settings.hpp"

namespace flavjet {
namespace {

JetSettings settings_from(const std::map<std::string, std::vector<std::string>>& given) {
  OptionValues values(shared_options_of(jets_command));
  for (const auto& [name, texts] : given) values.add(name, texts);
  return JetSettings(values);
}

TEST(JetSettings, ComeFromNamesAndValuesWithTheDefaults) {
  const JetSettings usual = settings_from({});
  EXPECT_EQ(std::tuple(usual.algorithms.at(0).text, usual.setup.radius, usual.setup.cuts.ptmin, usual.leptons.dress),
            std::tuple("ifn", 0.4, 20, 0.1));
  EXPECT_EQ(usual.selection.ignored, (std::vector{12, 14, 16}));
  const JetSettings other = settings_from({{"ee", {""}}, {"level", {"final", "Parton"}}, {"ignore", {"-13", "11,13"}}});
  EXPECT_EQ(std::tuple(other.setup.cuts.emin, other.selection.level), std::tuple(5, Level::parton));
  EXPECT_EQ(other.selection.ignored, (std::vector{11, 13}));
}

TEST(JetSettings, AnErrorCarriesItsOptionAndValue) {
  const auto culprits = [](const std::map<std::string, std::vector<std::string>>& given) {
    std::string text;
    try {
      settings_from(given);
    } catch (const UsageError& error) {
      for (const auto& [option, value] : error.culprits) text += option + '=' + value.value_or("*") + ' ';
    }
    return text;
  };
  EXPECT_EQ(culprits({{"radius", {"-1"}}, {"ptmin", {"3"}}}), "radius=-1 ");
  EXPECT_EQ(culprits({{"algorithm", {"kt", "ifn:alpha=9"}}}), "algorithm=ifn:alpha=9 ");
  EXPECT_EQ(culprits({{"ignore", {"12", "13,x"}}}), "ignore=13,x ");
  EXPECT_EQ(culprits({{"exclusive", {"2"}}, {"algorithm", {"cmp"}}}), "exclusive=* algorithm=cmp ");
}

}  // namespace
}  // namespace flavjet
