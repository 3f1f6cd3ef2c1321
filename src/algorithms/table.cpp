#include "algorithms/table.hpp"

#include <fmt/format.h>

#include "algorithms/entries.hpp"

namespace flavjet {

std::string AlgorithmInfo::description() const {
  std::string papers;
  for (const Citation& citation : citations.empty() ? std::vector{citation_of(base)} : citations) {
    papers += fmt::format("{}arXiv:{}", papers.empty() ? "" : ", ", citation.arxiv);
  }
  return fmt::format("{} ({}).", summary, papers);
}

const std::vector<AlgorithmInfo>& algorithm_table() {
  static const std::vector<AlgorithmInfo> table =
      std::apply([](auto... entry) { return std::vector{entry.info()...}; }, AlgorithmEntries{});
  return table;
}

std::vector<KeyInfo> all_keys(const AlgorithmInfo& info) {
  std::vector<KeyInfo> keys = info.keys;
  keys.insert(keys.end(), common_keys().begin(), common_keys().end());
  if (info.tag != nullptr) std::erase_if(keys, [](const KeyInfo& key) { return key.name == "level"; });
  return keys;
}

Citation citation_of(Base base) {
  constexpr std::array<Citation, 3> of_base{
      {{"0802.1189", "anti-kt"}, {"hep-ph/9707323", "Cambridge/Aachen"}, {"hep-ph/9305266", "kt"}}};
  return of_base[static_cast<std::size_t>(base)];
}

std::vector<std::string> warnings_of_repeats(const std::vector<Algorithm>& algorithms) {
  std::vector<std::string> warnings;
  for (auto one = algorithms.begin(); one != algorithms.end(); ++one) {
    if (std::ranges::count(algorithms.begin(), one, one->text, &Algorithm::text) != 1) continue;
    warnings.push_back(
        fmt::format("the algorithm {} is given more than once, so its results count twice under one name; give it "
                    "once, and note that -a adds to the algorithms of --config",
                    quote(one->text)));
  }
  return warnings;
}

bool have_same_jets(const Algorithm& a, const Algorithm& b) {
  const auto is_plain = [](const Algorithm& algorithm) {
    return algorithm.on_stable_jets || algorithm.info->approach != Approach::own_sequence;
  };
  if (!is_plain(a) || !is_plain(b)) {
    const auto clustering_keys = [](KeyValues keys) {
      std::erase_if(keys, [](const auto& key) { return key.first == "name" || key.first == "level"; });
      return keys;
    };
    return a.info == b.info && a.level == b.level && clustering_keys(a.keys) == clustering_keys(b.keys);
  }
  const auto level_of_jets = [](const Algorithm& one) { return one.on_stable_jets ? Level::final : one.level; };
  return a.definition == b.definition && level_of_jets(a) == level_of_jets(b);
}

}  // namespace flavjet
