#include "algorithms/table.hpp"

#include <fmt/core.h>

#include "base/text.hpp"

namespace flavjet {
namespace {

constexpr Citation ifn_paper{"2306.07314", "IFN, and the repairs of flavour-kt and CMP"};

double number(const KeyValues& keys, std::string_view name) { return std::get<double>(*find_key(keys, name)); }
const std::string& word(const KeyValues& keys, std::string_view name) {
  return std::get<std::string>(*find_key(keys, name));
}

KeyInfo base_key() { return {"base", "the flavour-blind algorithm that makes the jets", "antikt", {}, base_names()}; }
KeyInfo alpha_key(const char* value) { return {"alpha", "power of the harder of a pair", value, {0, false, 2}}; }
KeyInfo beta_key(const char* value) { return {"beta", "soft-drop angular exponent", value, {0, true, 100}}; }
KeyInfo zcut_key() { return {"zcut", "soft-drop momentum fraction", "0.1", {0, true, 1}}; }
KeyInfo omega_key(const char* value) {
  return {"omega", "growth of Omega^2 with rapidity; 0 stands for Delta^2", value, {0, true, 100}};
}

KeyInfo omega_from_alpha_key() {
  KeyInfo key = omega_key("3 - alpha");
  key.default_from = [](const KeyValues& keys, const ClusteringSetup&) -> KeyValue {
    return 3 - number(keys, "alpha");
  };
  return key;
}

KeyInfo ptcut_key() {
  KeyInfo key{"ptcut", "least pt (E in e+e-) of a hard jet, in GeV; at most the jet cut", "the jet cut"};
  key.default_from = [](const KeyValues&, const ClusteringSetup& setup) -> KeyValue {
    JetCuts cuts = setup.cuts;
    return cuts.on_hardness(setup.collider);
  };
  return key;
}

void configure_plain(Algorithm& algorithm, Collider /*collider*/) { algorithm.config = PlainConfig{}; }

// Omega matters for initial-state radiation only: in e+e- it is Delta, whatever omega is.

void configure_ifn(Algorithm& algorithm, Collider collider) {
  const KeyValues& keys = algorithm.keys;
  const IfnConfig config{number(keys, "alpha"), number(keys, "omega"), word(keys, "recursive") == "yes"};
  algorithm.config = config;
  if (!config.recursive) {
    algorithm.hazard = "IFN needs recursion";
  } else if (collider == Collider::pp && config.alpha + config.omega <= 2) {
    algorithm.hazard = "IFN needs alpha + omega > 2";
  }
}

void configure_flavour_kt(Algorithm& algorithm, Collider collider) {
  const FlavourKtConfig config{number(algorithm.keys, "alpha"), number(algorithm.keys, "omega")};
  algorithm.config = config;
  if (collider == Collider::pp && config.omega == 0)
    algorithm.hazard = "the original flavour-kt is marginal at order 3";
}

void configure_cmp(Algorithm& algorithm, Collider collider) {
  using Fix = CmpConfig::Fix;
  const KeyValues& keys = algorithm.keys;
  const Fix fix = word(keys, "fix") == "omega" ? Fix::omega : word(keys, "fix") == "none" ? Fix::none : Fix::fjcontrib;
  const CmpConfig config{number(keys, "a"), number(keys, "omega"), fix, word(keys, "ptmax") == "fixed"};
  algorithm.config = config;
  if (collider == Collider::ee) return;
  if (fix == Fix::none) {
    algorithm.hazard = "the original CMP fails at order 2";
  } else if (config.omega <= 1) {
    algorithm.hazard = "CMP needs omega > 1";
  }
}

void configure_ghs(Algorithm& algorithm, Collider collider) {
  const KeyValues& keys = algorithm.keys;
  GhsConfig config{number(keys, "alpha"), number(keys, "omega"), number(keys, "ptcut"), std::nullopt};
  if (find_key(keys, "rcut") != nullptr) {
    config.accumulation = GhsConfig::Accumulation{number(keys, "beta"), number(keys, "zcut"), number(keys, "rcut")};
    algorithm.hazard = "the first version of GHS fails at order 2; ghs replaces it";
  } else if (config.ptcut == 0) {
    algorithm.hazard = "GHS needs a cut on the jets' hardness";
  } else if (collider == Collider::pp && config.omega == 0) {
    algorithm.hazard = "with Delta^2, GHS is marginal at order 3";
  }
  algorithm.config = config;
}

void configure_sdf(Algorithm& algorithm, Collider /*collider*/) {
  const SdfConfig config{number(algorithm.keys, "beta"), number(algorithm.keys, "zcut")};
  algorithm.config = config;
  if (config.beta == 0 || config.zcut == 0) algorithm.hazard = "soft-drop flavour needs beta > 0 and zcut > 0";
}

std::vector<AlgorithmInfo> make_table() {
  const std::string plain_safety = "Unsafe from order 2: a soft quark pair changes the label.";
  const Citation ghs_paper{"2208.11138", "flavour dressing"};
  const Citation cmp_paper{"2205.11879", "flavoured anti-kt"};
  return {
      {"ifn",
       "Interleaved flavour neutralisation; keeps the base algorithm's jets",
       "Safe in all tests through order 6, with alpha + omega > 2 and recursion. base=kt passed too, but is unproven.",
       {ifn_paper},
       Base::antikt,
       {base_key(),
        alpha_key("2"),
        omega_from_alpha_key(),
        {"recursive", "let a partner look for a nearer one first", "yes", {}, {"yes", "no"}}},
       configure_ifn},
      {"cmp",
       "Flavoured anti-kt of Czakon, Mitov and Poncelet, with Omega",
       "Safe in all tests through order 6, with omega > 1. With fix=none it is unsafe from order 2.",
       {cmp_paper, ifn_paper},
       Base::antikt,
       {{"a", "how soft an opposite pair must be to be drawn together", "0.1", {0, false}},
        omega_key("2"),
        {"fix", "the repair: the paper's, fjcontrib's or none", "omega", {}, {"omega", "fjcontrib", "none"}},
        {"ptmax",
         "hard scale: the hardest pseudojet now, or anti-kt's hardest jet",
         "dynamic",
         {},
         {"dynamic", "fixed"}}},
       configure_cmp},
      {"flavkt",
       "Flavour-kt of Banfi, Salam and Zanderighi, with Omega",
       "Safe in all tests through order 6. With omega=0 it is marginal at order 3.",
       {{"hep-ph/0601139", "flavour-kt"}, ifn_paper},
       Base::kt,
       {alpha_key("2"), omega_from_alpha_key()},
       configure_flavour_kt},
      {"ghs",
       "Flavour dressing of Gauld, Huss and Stagnitto; keeps the base algorithm's jets",
       "Safe in all tests through order 6, given a jet cut.",
       {ghs_paper},
       Base::antikt,
       {base_key(), alpha_key("1"), omega_key("2"), ptcut_key()},
       configure_ghs},
      {"ghs1",
       "The first version of flavour dressing, with flavour clusters",
       "Unsafe from order 2: two collinear splittings change the label.",
       {ghs_paper, {"2306.07314", "the safety tests of flavour dressing"}},
       Base::antikt,
       {base_key(),
        alpha_key("2"),
        omega_key("0"),
        beta_key("1"),
        zcut_key(),
        {"rcut", "radius within which flavour clusters grow", "0.1", radius_range},
        ptcut_key()},
       configure_ghs},
      {"sdf",
       "Soft-drop flavour of Caletti, Larkoski, Marzani and Reichelt; keeps the base algorithm's jets",
       "Safe at order 2 only in jets of one hard parton: in a jet of two, a soft pair changes the label.",
       {{"2205.01109", "soft-drop flavour"}},
       Base::antikt,
       {base_key(), beta_key("2"), zcut_key()},
       configure_sdf},
      {"antikt",
       "Anti-kt, with the sum of the constituents' flavours",
       plain_safety,
       {},
       Base::antikt,
       {},
       configure_plain},
      {"ca",
       "Cambridge/Aachen, with the sum of the constituents' flavours",
       plain_safety,
       {},
       Base::ca,
       {},
       configure_plain},
      {"kt",
       "kt (Durham in exclusive e+e-), with the sum of the constituents' flavours",
       plain_safety,
       {},
       Base::kt,
       {},
       configure_plain},
  };
}

}  // namespace

std::string Range::describe() const {
  // A lower end that only keeps squares from underflowing is not worth telling.
  const bool positive = low > 0 && low <= radius_range.low;
  const std::string from = fmt::format("a number {} {:g}", includes_low && !positive ? ">=" : ">", positive ? 0 : low);
  return high == infinity ? from : fmt::format("{} and <= {:g}", from, high);
}

std::string KeyInfo::allowed() const { return choices.empty() ? range.describe() : list_choices(choices); }

std::string KeyInfo::description() const {
  return fmt::format("{}: {} (default: {})", meaning, allowed(), default_text);
}

std::string AlgorithmInfo::description() const {
  std::string papers;
  for (const Citation& citation : citations.empty() ? std::vector{citation_of(base)} : citations) {
    papers += fmt::format("{}arXiv:{}", papers.empty() ? "" : ", ", citation.arxiv);
  }
  return fmt::format("{} ({}).", summary, papers);
}

const std::vector<AlgorithmInfo>& algorithm_table() {
  static const std::vector<AlgorithmInfo> table = make_table();
  return table;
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
       "how flavours add; any suits antikt, ca and kt only",
       "that of --scheme",
       {},
       scheme_names(),
       [](const KeyValues&, const ClusteringSetup& setup) -> KeyValue {
         return name_of(setup.scheme, scheme_names());
       }},
  };
  return keys;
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

const std::vector<std::string>& scheme_names() {
  static const std::vector<std::string> names{"net", "mod2", "any"};
  return names;
}

const std::vector<std::string>& base_names() {
  static const std::vector<std::string> names{"antikt", "ca", "kt"};
  return names;
}

const KeyValue* find_key(const KeyValues& keys, std::string_view name) {
  const auto found = std::ranges::find(keys, name, &KeyValues::value_type::first);
  return found == keys.end() ? nullptr : &found->second;
}

}  // namespace flavjet
