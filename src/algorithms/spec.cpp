#include "algorithms/spec.hpp"

#include <fmt/core.h>

#include <map>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"

namespace flavjet {
namespace {

template <class Rows>
std::vector<std::string> names_of(const Rows& rows) {
  std::vector<std::string> names;
  names.reserve(rows.size());
  for (const auto& row : rows) names.push_back(row.name);
  return names;
}

KeyValue parse_value(std::string_view text, const KeyInfo& key, const std::string& algorithm) {
  const std::string what = fmt::format("{}'s {}", algorithm, key.name);
  if (key.choices.empty()) return parse_number(text, key.range, what);
  return key.choices[parse_choice(text, key.choices, what)];
}

void resolve_keys(Algorithm& algorithm, const std::vector<std::string_view>& parts, const ClusteringSetup& setup) {
  const AlgorithmInfo& info = *algorithm.info;
  const std::vector<KeyInfo> keys = all_keys(info);
  std::map<std::size_t, std::string_view> given;
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const std::size_t equals = parts[i].find('=');
    const std::size_t key = parse_choice(parts[i].substr(0, equals), names_of(keys), "a key of " + info.name);
    if (equals == std::string_view::npos) {
      throw UsageError(fmt::format("write {}:{}=VALUE, where VALUE is {}", info.name, parts[i], keys[key].allowed()));
    }
    if (!given.emplace(key, parts[i].substr(equals + 1)).second) {
      throw UsageError(fmt::format("{}'s {} is given twice", info.name, keys[key].name));
    }
  }
  KeyValues& values = algorithm.keys;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const KeyInfo& key = keys[i];
    const bool derived = !given.contains(i) && key.default_from != nullptr;
    values.emplace_back(key.name, derived
                                      ? key.default_from(values, setup)
                                      : parse_value(given.contains(i) ? given[i] : key.default_text, key, info.name));
    if (key.name == "R") algorithm.has_own_radius = given.contains(i);
  }
}

/// Stopping at N jets makes sense only where the last steps are the hardest or the widest.
void check_exclusive(const Algorithm& algorithm, Collider collider) {
  const Base base = algorithm.definition.base;
  const Approach approach = algorithm.info->approach;
  const bool plain = approach == Approach::follows_base && algorithm.info->takes_any;
  if ((plain || approach == Approach::own_sequence) && base == Base::kt) return;
  if (collider == Collider::ee && approach == Approach::follows_base && base == Base::ca) return;

  const char* why = base == Base::antikt ? "anti-kt clusters the hardest particles first, so the last left are soft"
                    : approach != Approach::follows_base ? "it labels inclusive jets only"
                    : base == Base::ca                   ? "in pp, C/A's steps to the beam have no order"
                                                         : "IFN on kt is not established";
  throw UsageError(
      fmt::format("--exclusive does not suit {}: {}. Use kt or flavkt, or with --ee also ca or ifn:base=ca",
                  quote(algorithm.text), why));
}

void check_together(const Algorithm& algorithm, const ClusteringSetup& setup) {
  if (algorithm.scheme == Scheme::any && !algorithm.info->takes_any) {
    throw UsageError(
        fmt::format("{} needs flavours that can cancel: use the scheme net or mod2. Only antikt, ca and "
                    "kt take any",
                    algorithm.info->name));
  }
  if (setup.exclusive > 0) check_exclusive(algorithm, setup.collider);
}

}  // namespace

Algorithm parse_algorithm(std::string_view text, const ClusteringSetup& setup) {
  const std::vector<std::string_view> parts = split(text, ':');
  if (contains(parts[0], ",")) {
    throw UsageError(
        fmt::format("-a takes one algorithm, not {}: repeat -a for more, and put ':' before each key", quote(text)));
  }
  const AlgorithmInfo& info = algorithm_table()[parse_choice(parts[0], names_of(algorithm_table()), "the algorithm")];

  Algorithm algorithm;
  algorithm.text = text;
  algorithm.info = &info;
  resolve_keys(algorithm, parts, setup);
  const auto position = [&](const char* key, const std::vector<std::string>& names) {
    return parse_choice(key_word(algorithm.keys, key), names, key);
  };
  const bool has_base = find_key(algorithm.keys, "base") != nullptr;
  algorithm.definition = {has_base ? static_cast<Base>(position("base", base_names())) : info.base,
                          key_number(algorithm.keys, "R"), setup.exclusive};
  algorithm.scheme = static_cast<Scheme>(position("scheme", scheme_names()));
  check_together(algorithm, setup);
  if (info.configure != nullptr) info.configure(algorithm, setup);
  return algorithm;
}

void set_default_radius(Algorithm& algorithm, double radius) {
  if (!algorithm.has_own_radius) algorithm.definition.radius = radius;
}

double parse_number(std::string_view text, const Range& range, std::string_view what) {
  const auto value = to_real(text);
  if (!value || !range.holds(*value)) {
    throw UsageError(fmt::format("{} must be {}, not {}", what, range.describe(), quote(text)));
  }
  return *value;
}

std::size_t parse_choice(std::string_view text, const std::vector<std::string>& choices, std::string_view what) {
  const auto found = std::ranges::find(choices, text);
  if (found == choices.end()) {
    throw UsageError(
        fmt::format("{} must be {}, not {}.{}", what, list_choices(choices), quote(text), suggest(text, choices)));
  }
  return static_cast<std::size_t>(found - choices.begin());
}

}  // namespace flavjet
