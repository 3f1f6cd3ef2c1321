#include "algorithms/spec.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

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

KeyValue parse_value(std::string_view text, const KeyInfo& key, const std::string& owner) {
  const std::string what = fmt::format("{}'s {}", owner, key.name);
  if (key.is_text) {
    const auto is_control = [](unsigned char c) { return c < ' '; };
    if (trim(text).empty() || std::ranges::any_of(text, is_control))
      throw UsageError(fmt::format("{} must be a line of text, not {}", what, quote(text)));
    return std::string(text);
  }
  if (key.choices.empty()) return parse_number(text, key.range, what);
  return key.choices[parse_choice(text, key.choices, what)];
}

/// `parts` are each KEY=VALUE, for an `owner` that has these `keys`. Gives every key's value, but none for an optional
/// one that is missing.
KeyValues resolve_keys(const std::string& owner, const std::vector<KeyInfo>& keys,
                       std::span<const std::string_view> parts, const ClusteringSetup& setup) {
  std::map<std::size_t, std::string_view> given;
  for (const std::string_view part : parts) {
    const std::size_t equals = part.find('=');
    const std::size_t key = parse_choice(part.substr(0, equals), names_of(keys), "a key of " + owner);
    if (equals == std::string_view::npos) {
      throw UsageError(fmt::format("write {}{}{}=VALUE, where VALUE is {}", owner, owner.starts_with('-') ? ' ' : ':',
                                   part, keys[key].allowed()));
    }
    if (!given.emplace(key, part.substr(equals + 1)).second) {
      throw UsageError(fmt::format("{}'s {} is given twice", owner, keys[key].name));
    }
  }
  KeyValues values;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const KeyInfo& key = keys[i];
    if (given.contains(i)) {
      values.emplace_back(key.name, parse_value(given[i], key, owner));
    } else if (!key.is_optional) {
      values.emplace_back(key.name, key.default_from != nullptr ? key.default_from(values, setup)
                                                                : parse_value(key.default_text, key, owner));
    }
  }
  return values;
}

/// What the keys' defaults follow: tags have their own scheme and jets, and stable labels their own jet cut.
ClusteringSetup defaults_for(const AlgorithmInfo& info, const std::vector<std::string_view>& parts,
                             ClusteringSetup setup) {
  if (info.approach == Approach::tags_stable_jets) {
    if (!setup.scheme_is_given && info.tags_with_hadrons()) setup.scheme = Scheme::any;
    setup.stable_jets = true;
  }
  const auto has = [&](std::string_view part) { return std::ranges::count(parts, part) > 0; };
  if (has("jets=stable") || (setup.stable_jets && !has("jets=own"))) setup.cuts = setup.cuts_for_stable_labels();
  return setup;
}

/// Stopping early makes sense only where the last steps are the hardest or the widest.
void check_exclusive(const Algorithm& algorithm, const ClusteringSetup& setup) {
  const Base base = algorithm.definition.base;
  const bool needs_jet_cut = find_key(algorithm.keys, "ptcut") != nullptr;
  const bool follows_base = algorithm.info->approach == Approach::follows_base;
  const bool by_count = setup.ycut == 0;
  if (base == Base::kt && !needs_jet_cut) return;
  if (setup.collider == Collider::ee && follows_base && base == Base::ca && by_count) return;

  const char* why = needs_jet_cut          ? "it labels inclusive jets only, above a jet cut"
                    : base == Base::antikt ? "anti-kt clusters the hardest particles first, so the last left are soft"
                    : !by_count            ? "C/A's distances are angles, not squared momenta"
                    : follows_base         ? "in pp, C/A's steps to the beam have no order"
                                           : "with C/A it labels inclusive jets only";
  throw UsageError(fmt::format("{} does not suit {}: {}. Use kt, flavkt, or base=kt as in ifn:base=kt{}",
                               by_count ? "--exclusive" : "--ycut", quote(algorithm.text), why,
                               by_count ? ", or with --ee also ca or ifn:base=ca" : ""),
                   {{by_count ? "exclusive" : "ycut"}});
}

void check_together(const Algorithm& algorithm, const ClusteringSetup& setup) {
  if (algorithm.scheme == Scheme::any && !algorithm.info->takes_any) {
    std::vector<std::string> others;
    for (const AlgorithmInfo& info : algorithm_table()) {
      if (info.takes_any) others.push_back(info.name);
    }
    throw UsageError(fmt::format("{} needs flavours that can cancel: use the scheme net or mod2. Only {} take any",
                                 algorithm.info->name, list_choices(others, "and")),
                     {{"scheme", "any"}});
  }
  if (algorithm.on_stable_jets && !setup.has_records) {
    throw UsageError(fmt::format(
        "{} needs hadrons and their decays, and the safety tests make only partons. Test {}", quote(algorithm.text),
        algorithm.info->tag != nullptr ? "antikt:scheme=any, which tags partons in the same way"
                                       : "it on its own jets"));
  }
  if (algorithm.has_own_level && !setup.has_records)
    throw UsageError(
        fmt::format("the safety tests make only partons, so leave the level out of {}", quote(algorithm.text)));
  if (setup.is_exclusive()) check_exclusive(algorithm, setup);
}

}  // namespace

Algorithm parse_algorithm(std::string_view text, const ClusteringSetup& setup) {
  const std::vector<std::string_view> parts = split(text, ':');
  if (contains(parts[0], ",")) {
    throw UsageError(
        fmt::format("-a takes one algorithm, not {}: repeat -a for more, and put ':' before each key", quote(text)));
  }
  if (lower_case(parts[0]) == "durham") {
    throw UsageError(
        "Durham jets are those of --ee with --exclusive N or --ycut Y; then -a ifn gives them safe labels, and -a kt "
        "the plain sum");
  }
  const AlgorithmInfo& info = algorithm_table()[parse_choice(parts[0], names_of(algorithm_table()), "the algorithm")];

  Algorithm algorithm;
  algorithm.text = text;
  algorithm.info = &info;
  algorithm.keys =
      resolve_keys(info.name, all_keys(info), std::span(parts).subspan(1), defaults_for(info, parts, setup));
  algorithm.has_own_radius = std::ranges::any_of(parts, [](std::string_view part) { return part.starts_with("R="); });
  algorithm.name = find_key(algorithm.keys, "name") != nullptr ? key_word(algorithm.keys, "name") : algorithm.text;
  algorithm.on_stable_jets = key_word(algorithm.keys, "jets") == "stable";
  if (info.tag != nullptr && !algorithm.on_stable_jets) {
    // Its own jets are the stable ones.
    std::ranges::find(algorithm.keys, "jets", &KeyValues::value_type::first)->second = "stable";
    algorithm.on_stable_jets = true;
  }
  const auto position = [&](const char* key, const std::vector<std::string>& names) {
    return parse_choice(key_word(algorithm.keys, key), names, key);
  };
  const bool has_base = find_key(algorithm.keys, "base") != nullptr;
  algorithm.definition = {has_base ? static_cast<Base>(position("base", base_names)) : info.base,
                          key_number(algorithm.keys, "R"), setup.ycut > 0 ? 1 : setup.exclusive};
  algorithm.scheme = static_cast<Scheme>(position("scheme", scheme_names));
  algorithm.has_own_level = find_key(algorithm.keys, "level") != nullptr;
  algorithm.level = algorithm.has_own_level ? static_cast<Level>(position("level", level_names)) : setup.level;
  check_together(algorithm, setup);
  if (info.configure != nullptr) info.configure(algorithm, setup);
  if (algorithm.on_stable_jets) algorithm.branches = Branches::no_value;
  return algorithm;
}

SoftDrop parse_soft_drop(std::string_view text) {
  std::vector keys{zcut_key(), beta_key("")};
  keys[0].default_text = fmt::format("{}", SoftDrop{}.zcut);
  keys[1].default_text = fmt::format("{}", SoftDrop{}.beta);
  const KeyValues values = resolve_keys("--softdrop", keys, split(text, ':'), {});
  return {key_number(values, "zcut"), key_number(values, "beta")};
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
