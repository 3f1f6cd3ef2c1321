#include "algorithms/table.hpp"

#include <fmt/core.h>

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
  return keys;
}

Citation citation_of(Base base) {
  constexpr std::array<Citation, 3> of_base{
      {{"0802.1189", "anti-kt"}, {"hep-ph/9707323", "Cambridge/Aachen"}, {"hep-ph/9305266", "kt"}}};
  return of_base[static_cast<std::size_t>(base)];
}

}  // namespace flavjet
