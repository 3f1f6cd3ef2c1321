#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "algorithms/algorithm.hpp"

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
  bool is_text = false;
  bool is_optional = false;  ///< It has a value only if it is given.

  std::string allowed() const;
  std::string description() const;
};

/// In the order of the enumerators of Scheme and Base.
inline const std::vector<std::string> scheme_names{"net", "mod2", "any"};
inline const std::vector<std::string> base_names{"antikt", "ca", "kt"};

/// Those that every algorithm takes.
const std::vector<KeyInfo>& common_keys();

// Those that several algorithms take, with the default that each gives them.

KeyInfo base_key();
KeyInfo alpha_key(const char* value);
KeyInfo beta_key(const char* value);
KeyInfo omega_key(const char* value);
KeyInfo omega_from_alpha_key();
KeyInfo zcut_key();

/// Null if there is no such key.
const KeyValue* find_key(const KeyValues& keys, std::string_view name);

// The value of a key that is known to be there.

double key_number(const KeyValues& keys, std::string_view name);
const std::string& key_word(const KeyValues& keys, std::string_view name);

}  // namespace flavjet
