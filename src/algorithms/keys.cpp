#include "algorithms/keys.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace flavjet {

std::string Range::describe() const {
  // A lower end that only keeps squares from underflowing is not worth telling.
  const bool positive = low > 0 && low <= radius_range.low;
  const std::string from = fmt::format("a number {} {:g}", includes_low && !positive ? ">=" : ">", positive ? 0 : low);
  return high == infinity ? from : fmt::format("{} and <= {:g}", from, high);
}

std::string KeyInfo::allowed() const {
  return is_text ? "any text without a colon" : choices.empty() ? range.describe() : list_choices(choices);
}

std::string KeyInfo::description() const {
  return fmt::format("{}: {} (default: {})", meaning, allowed(), default_text);
}

const std::vector<KeyInfo>& common_keys() {
  static const std::vector<KeyInfo> keys{
      {"R",
       "jet radius",
       "that of -R",
       radius_range,
       {},
       [](const KeyValues&, const ClusteringSetup& setup) -> KeyValue { return setup.radius; }},
      {"scheme",
       "how flavours add; any suits only the algorithms that cancel nothing",
       "that of --scheme",
       {},
       scheme_names,
       [](const KeyValues&, const ClusteringSetup& setup) -> KeyValue { return name_of(setup.scheme, scheme_names); }},
      {"jets",
       "which jets carry the labels; stable ones are those that an experiment sees",
       "that of --jets",
       {},
       {"own", "stable"},
       [](const KeyValues&, const ClusteringSetup& setup) -> KeyValue { return setup.stable_jets ? "stable" : "own"; }},
      {.name = "name",
       .meaning = "what rows, legends and files call it",
       .default_text = "the spec",
       .is_text = true,
       .is_optional = true},
      {.name = "level",
       .meaning = "what it clusters of a record; the tags have no such key",
       .default_text = "that of --level",
       .choices = level_names,
       .is_optional = true},
  };
  return keys;
}

KeyInfo base_key() {
  return {"base",
          "the flavour-blind algorithm that makes the jets",
          "antikt, or kt for exclusive jets",
          {},
          base_names,
          [](const KeyValues&, const ClusteringSetup& setup) -> KeyValue {
            return setup.is_exclusive() ? "kt" : "antikt";
          }};
}

KeyInfo alpha_key(const char* value) { return {"alpha", "power of the harder of a pair", value, {0, false, 2}}; }
KeyInfo beta_key(const char* value) { return {"beta", "soft-drop angular exponent", value, {0, true, 100}}; }
KeyInfo zcut_key() { return {"zcut", "soft-drop momentum fraction", "0.1", {0, true, 1}}; }
KeyInfo omega_key(const char* value) {
  return {"omega", "growth of Omega^2 with rapidity; 0 stands for Delta^2", value, {0, true, 100}};
}

KeyInfo omega_from_alpha_key() {
  KeyInfo key = omega_key("3 - alpha");
  key.default_from = [](const KeyValues& keys, const ClusteringSetup&) -> KeyValue {
    return 3 - key_number(keys, "alpha");
  };
  return key;
}

const KeyValue* find_key(const KeyValues& keys, std::string_view name) {
  const auto found = std::ranges::find(keys, name, &KeyValues::value_type::first);
  return found == keys.end() ? nullptr : &found->second;
}

double key_number(const KeyValues& keys, std::string_view name) { return std::get<double>(*find_key(keys, name)); }

const std::string& key_word(const KeyValues& keys, std::string_view name) {
  return std::get<std::string>(*find_key(keys, name));
}

}  // namespace flavjet
