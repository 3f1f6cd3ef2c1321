#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "algorithms/keys.hpp"

namespace flavjet {

struct Citation {
  std::string_view arxiv;
  std::string_view what;
};

inline constexpr Citation ifn_paper{"2306.07314", "IFN, and the repairs of flavour-kt and CMP"};

/// How an algorithm stands to a flavour-blind clustering sequence.
enum class Approach {
  follows_base,  ///< It gives a flavour to every pseudojet of that sequence.
  labels_jets,   ///< It gives one to the finished jets only.
  own_sequence,  ///< Flavour changes what merges.
};

/// All that flavjet says about an algorithm, and how its keys become its configuration.
struct AlgorithmInfo {
  std::string name;
  std::string summary;
  std::string safety;
  std::vector<Citation> citations{};
  Approach approach;
  Base base = Base::antikt;  ///< Unless it has the key `base`.
  bool takes_any = false;    ///< It needs no flavours that cancel.
  std::vector<KeyInfo> keys{};

  /// Sets `config` and `hazard` from `keys`. May throw UsageError.
  void (*configure)(Algorithm& algorithm, const ClusteringSetup& setup) = nullptr;

  /// The summary, with the papers.
  std::string description() const;
};

/// In the order of algorithms/entries.hpp.
const std::vector<AlgorithmInfo>& algorithm_table();

/// An algorithm's own keys, then the common ones.
std::vector<KeyInfo> all_keys(const AlgorithmInfo& info);

Citation citation_of(Base base);

}  // namespace flavjet
