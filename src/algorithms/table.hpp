#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "algorithms/jets.hpp"
#include "algorithms/keys.hpp"
#include "algorithms/trace.hpp"
#include "event/selection.hpp"

namespace flavjet {

class StableJets;

struct Citation {
  std::string_view arxiv;
  std::string_view what;
};

inline constexpr Citation ifn_paper{"2306.07314", "IFN, and the repairs of flavour-kt and CMP"};
inline constexpr Citation les_houches_study{"2506.13449", "the experiments' tags beside the safe labels"};

/// How an algorithm stands to a flavour-blind clustering sequence.
enum class Approach {
  follows_base,      ///< It gives a flavour to every pseudojet of that sequence.
  labels_jets,       ///< It gives one to the finished jets only.
  own_sequence,      ///< Flavour changes what merges.
  tags_stable_jets,  ///< It looks for tag hadrons or partons, and not at the clustered particles.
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

  /// For the approach `tags_stable_jets`, in place of the entry's find().
  Jets<FourMomentum> (*tag)(StableJets& stable, const Algorithm& algorithm, Observer observer) = nullptr;

  bool tags_with_partons = false;

  bool tags_with_hadrons() const { return tag != nullptr && !tags_with_partons; }

  /// The summary, with the papers.
  std::string description() const;
};

/// In the order of algorithms/entries.hpp.
const std::vector<AlgorithmInfo>& algorithm_table();

/// An algorithm's own keys, then the common ones.
std::vector<KeyInfo> all_keys(const AlgorithmInfo& info);

Citation citation_of(Base base);

/// One for each algorithm that is given more than once.
std::vector<std::string> warnings_of_repeats(const std::vector<Algorithm>& algorithms);

/// Whether two algorithms give the same jets in every event, whatever their labels.
bool have_same_jets(const Algorithm& a, const Algorithm& b);

}  // namespace flavjet
