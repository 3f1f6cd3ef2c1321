#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "algorithms/config.hpp"

namespace flavjet {

/// An interval of numbers that includes its upper end.
struct Range {
  double low = 0;
  bool includes_low = true;
  double high = infinity;

  bool holds(double x) const { return (includes_low ? x >= low : x > low) && x <= high; }
  std::string describe() const;
};

inline constexpr Range radius_range{1e-100, true, 1000};

struct KeyInfo {
  std::string name;
  std::string meaning;
  std::string default_text;  ///< A value, or for a key with `default_from` the words for it.
  Range range{};
  std::vector<std::string> choices{};  ///< Empty for a number.
  KeyValue (*default_from)(const KeyValues& earlier, const ClusteringSetup& setup) = nullptr;

  std::string allowed() const;
  std::string description() const;
};

struct Citation {
  std::string_view arxiv;
  std::string_view what;
};

/// All that flavjet says about an algorithm, and how its keys become its configuration.
struct AlgorithmInfo {
  std::string name;
  std::string summary;
  std::string safety;
  std::vector<Citation> citations;
  Base base;  ///< Unless it has the key `base`.
  std::vector<KeyInfo> keys;
  void (*configure)(Algorithm& algorithm, Collider collider);  ///< Sets `config` and `hazard` from `keys`.

  /// The summary, with the papers.
  std::string description() const;
};

const std::vector<AlgorithmInfo>& algorithm_table();

/// `R` and `scheme`, which every algorithm takes.
const std::vector<KeyInfo>& common_keys();

/// An algorithm's own keys, then the common ones.
std::vector<KeyInfo> all_keys(const AlgorithmInfo& info);

Citation citation_of(Base base);

/// In the order of the enumerators of Scheme and Base.
const std::vector<std::string>& scheme_names();
const std::vector<std::string>& base_names();

/// Null if there is no such key.
const KeyValue* find_key(const KeyValues& keys, std::string_view name);

}  // namespace flavjet
