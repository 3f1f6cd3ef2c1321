#include "options/jet_settings.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <climits>
#include <thread>

#include "event/checks.hpp"
#include "read/read_options.hpp"

namespace flavjet {
namespace {

constexpr std::string_view prompt_neutrinos = "prompt-neutrinos";

ClusteringSetup clustering_setup(const OptionValues& values) {
  ClusteringSetup setup = kind_of_jets(values);
  setup.radius = values.number("radius", radius_range).value_or(0);
  setup.has_records = true;
  setup.level = values.enumerator<Level>("level", level_names);
  setup.stable_jets = values.word("jets") == "stable";
  setup.etamax = values.number("etamax", {}).value_or(setup.etamax);
  setup.scheme_is_given = values.has("scheme");
  setup.engine = values.enumerator<Engine>("engine", engine_names);
  setup.soft_drop = values.parsed("softdrop", parse_soft_drop).value_or(setup.soft_drop);
  if (!setup.is_exclusive()) setup.cuts.on_hardness(setup.collider) = usual_jet_cut(setup.collider);
  setup.cuts.ptmin = values.number("ptmin", {}).value_or(setup.cuts.ptmin);
  setup.cuts.emin = values.number("emin", {}).value_or(setup.cuts.emin);
  setup.cuts.ymax = values.number("ymax", {}).value_or(setup.cuts.ymax);
  return setup;
}

std::vector<std::string> algorithms_to_compare(const ClusteringSetup& setup) {
  if (setup.ycut > 0) return {"kt", "ifn:base=kt", "flavkt"};
  if (setup.exclusive == 0) return {"antikt", "ifn", "cmp", "flavkt"};
  if (setup.collider == Collider::pp) return {"kt", "flavkt"};
  return {"ca", "ifn:base=ca", "kt", "flavkt"};
}

std::string flavour_letters(const std::string& given) {
  if (given == "auto") return given;
  if (given == "all") return std::string(quark_letters);
  std::string letters = replace_all(given, ",", "");
  if (letters.empty() || !std::ranges::all_of(letters, [](char c) { return quark_of_letter(c).has_value(); })) {
    throw UsageError(fmt::format("--flavours must be auto, all or letters from {}, not {}.{}", quark_letters,
                                 quote(given), suggest(given, {"auto", "all"})));
  }
  std::string ordered(quark_letters);
  std::erase_if(ordered, [&](char c) { return letters.find(c) == std::string::npos; });
  return ordered;
}

TrackedFlavours tracked_flavours(const std::string& letters) {
  if (letters == "auto") return {};
  std::bitset<quark_count> tracked;
  for (const char letter : letters) tracked.set(quark_letters.find(letter));
  return {tracked, tracked};
}

std::vector<int> codes(const OptionValues& values, const std::string& name) {
  const bool are_particles = name == "ignore";
  std::vector<int> all;
  values.for_each_item(name, [&](std::string_view item) {
    if (are_particles && lower_case(item) == "neutrinos") {
      all.insert(all.end(), neutrino_codes.begin(), neutrino_codes.end());
      return;
    }
    if (are_particles && lower_case(item) == prompt_neutrinos) return;
    const auto code = static_cast<int>(parse_integer(item, -INT_MAX, INT_MAX, "each item of --" + name));
    all.push_back(are_particles ? std::abs(code) : code);
  });
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

Selection selection_of(const OptionValues& values, const std::string& flavours) {
  Selection selection;
  selection.tracked = tracked_flavours(flavours);
  selection.final_statuses = codes(values, "status");
  selection.statuses_given = values.has("status");
  selection.ignored = values.text("ignore") == "none" ? std::vector<int>{} : codes(values, "ignore");
  values.for_each_item("ignore", [&](std::string_view item) {
    if (lower_case(item) == prompt_neutrinos) selection.ignores_prompt_neutrinos = true;
  });
  return selection;
}

std::vector<Algorithm> algorithms_of(const OptionValues& values, const ClusteringSetup& setup) {
  const std::vector<std::string> given = values.all("algorithm");
  std::vector<Algorithm> algorithms;
  for (const std::string& spec : given.empty() ? algorithms_to_compare(setup) : given) {
    const Algorithm algorithm = blaming({"algorithm", spec}, [&] { return parse_algorithm(spec, setup); });
    const auto namesake = std::ranges::find(algorithms, algorithm.name, &Algorithm::name);
    if (namesake != algorithms.end() && namesake->text != algorithm.text) {
      throw UsageError(
          fmt::format("{} and {} are both named {}", quote(namesake->text), quote(spec), quote(algorithm.name)),
          {{"algorithm", namesake->text}, {"algorithm", spec}});
    }
    algorithms.push_back(algorithm);
  }
  return algorithms;
}

/// The first is that of the first algorithm which clusters any.
void choose_levels(Selection& selection, const std::vector<Algorithm>& algorithms) {
  const auto first = std::ranges::find_if(algorithms, [](const Algorithm& one) { return one.info->tag == nullptr; });
  selection.level = (first == algorithms.end() ? algorithms.front() : *first).level;
  for (const Algorithm& algorithm : algorithms) {
    const bool is_known =
        algorithm.level == selection.level || std::ranges::count(selection.other_levels, algorithm.level) > 0;
    if (!is_known && !algorithm.info->tags_with_hadrons()) selection.other_levels.push_back(algorithm.level);
  }
}

}  // namespace

JetSettings::JetSettings(const OptionValues& values)
    : setup(clustering_setup(values)),
      flavours(values.parsed("flavours", flavour_letters).value_or("")),
      selection(selection_of(values, flavours)),
      leptons{.remove = values.word("leptons") == "remove",
              .dress = values.number("dress", {0, true, 1000}).value_or(0),
              .boson = values.parsed("select", BosonCuts::parse),
              .by_angle = setup.collider == Collider::ee},
      algorithms(algorithms_of(values, setup)),
      may_have_lost_default_ignore(values.has("ignore") && !selection.ignored.empty() &&
                                   !selection.ignores_prompt_neutrinos) {
  if (values.has("units")) gev_per_unit = values.word("units") == "mev" ? gev_per_mev : 1;
  choose_levels(selection, algorithms);
  selection.needs_stable_particles = std::ranges::any_of(algorithms, &Algorithm::on_stable_jets);
  selection.needs_tags =
      std::ranges::any_of(algorithms, [](const Algorithm& one) { return one.info->tags_with_hadrons(); });
  selection.needs_parton_tags =
      std::ranges::any_of(algorithms, [](const Algorithm& one) { return one.info->tags_with_partons; });
  selection.needs_signs = std::ranges::count(algorithms, Scheme::net, &Algorithm::scheme) > 0;
}

JetSettings JetSettings::for_given_jets(OptionValues values) {
  values.replace("jets", "stable");
  JetSettings settings(values);
  settings.setup.etamax = infinity;
  settings.selection.needs_stable_particles = false;
  for (const Algorithm& algorithm : settings.algorithms) {
    if (algorithm.info->name == "ghost" || algorithm.info->tags_with_partons)
      throw UsageError(
          algorithm.info->name +
          " cannot label your jets, since it clusters its tags with the jets' particles; cone tags by distance");
    if (!algorithm.on_stable_jets)
      throw UsageError(quote(algorithm.text) + " labels its own jets, not yours; leave out jets=own");
  }
  return settings;
}

int thread_count(const OptionValues& values) {
  if (const auto threads = values.integer("threads", 1, 1024)) return static_cast<int>(*threads);
  auto cores = static_cast<int>(std::thread::hardware_concurrency());
#ifdef CPU_COUNT
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) cores = CPU_COUNT(&allowed);
#endif
  return std::clamp(cores, 1, 8);
}

ClusteringSetup kind_of_jets(const OptionValues& values) {
  ClusteringSetup setup;
  setup.collider = values.has("ee") ? Collider::ee : Collider::pp;
  setup.scheme = values.enumerator<Scheme>("scheme", scheme_names);
  setup.exclusive = static_cast<int>(values.integer("exclusive", 1, max_particles).value_or(0));
  setup.ycut = values.number("ycut", {0, false}).value_or(0);
  if (setup.ycut > 0 && setup.exclusive > 0)
    throw UsageError("--ycut and --exclusive both say where to stop; give one", {{"ycut"}, {"exclusive"}});
  if (setup.ycut > 0 && setup.collider == Collider::pp)
    throw UsageError("--ycut is for e+e- collisions, and needs --ee", {{"ycut"}});
  return setup;
}

}  // namespace flavjet
