#include "options/settings.hpp"

#include <fmt/core.h>
#include <sched.h>

#include <algorithm>
#include <climits>
#include <thread>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "crosscheck/fastjet_adapter.hpp"
#include "event/checks.hpp"
#include "read/list/columns.hpp"

namespace flavjet {
namespace {

ClusteringSetup clustering_setup(const Arguments& arguments) {
  ClusteringSetup setup = kind_of_jets(arguments);
  setup.radius = arguments.number("radius", radius_range).value_or(0);
  setup.has_records = true;
  setup.stable_jets = arguments.choice("jets") == 1;
  setup.etamax = arguments.number("etamax", {}).value_or(infinity);
  setup.scheme_is_given = arguments.has("scheme");
  setup.engine = arguments.enumerator<Engine>("engine");
  setup.recombine_with_fastjet = recombine_with_fastjet;
  if (!setup.is_exclusive()) setup.cuts.on_hardness(setup.collider) = setup.collider == Collider::pp ? 20 : 5;
  setup.cuts.ptmin = arguments.number("ptmin", {}).value_or(setup.cuts.ptmin);
  setup.cuts.emin = arguments.number("emin", {}).value_or(setup.cuts.emin);
  setup.cuts.ymax = arguments.number("ymax", {}).value_or(setup.cuts.ymax);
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

std::vector<int> codes(const Arguments& arguments, const std::string& name, bool either_sign) {
  std::vector<int> values;
  for (const std::string& item : arguments.items(name)) {
    if (name == "ignore" && lower_case(item) == "neutrinos") {
      values.insert(values.end(), {12, 14, 16});
      continue;
    }
    const auto value = static_cast<int>(parse_integer(item, -INT_MAX, INT_MAX, "each item of --" + name));
    values.push_back(either_sign ? std::abs(value) : value);
  }
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

Selection selection_of(const Arguments& arguments, const std::string& flavours) {
  Selection selection;
  selection.level = arguments.enumerator<Level>("level");
  selection.tracked = tracked_flavours(flavours);
  selection.final_statuses = codes(arguments, "status", false);
  selection.statuses_given = arguments.has("status");
  selection.ignored = arguments.text("ignore") == "none" ? std::vector<int>{} : codes(arguments, "ignore", true);
  return selection;
}

ReadOptions read_options(const Arguments& arguments) {
  ReadOptions read;
  read.format = arguments.enumerator<Format>("input-format");
  if (const auto unit = arguments.choice("units")) read.gev_per_unit = *unit == 0 ? 1 : gev_per_mev;
  read.weight_name = arguments.text("weight");
  if (const auto names = arguments.text("columns")) read.columns = std::make_shared<Columns>(Columns::parse(*names));
  read.use_library = arguments.choice("reader") == 1;
  return read;
}

}  // namespace

Settings::Settings(const Arguments& arguments)
    : setup(clustering_setup(arguments)),
      flavours(flavour_letters(arguments.text("flavours").value_or(""))),
      inputs(arguments.inputs()),
      skip(arguments.integer("skip", 0).value_or(0)),
      max_events(arguments.integer("events", 0)),
      skip_bad(arguments.has("skip-bad")),
      threads(thread_count(arguments)) {
  read = read_options(arguments);
  selection = selection_of(arguments, flavours);
  weight_patterns = arguments.all("weights");
  find_groups = arguments.choice("groups") == 0;
  stack = arguments.has("stack");
  cross_sections = given_cross_sections(arguments, stack ? inputs.size() : 1);
  reports_cross_section = arguments.has("summary") || arguments.command().command == compare_command;
  may_have_lost_default_ignore = arguments.has("ignore") && !selection.ignored.empty();
  leptons = {.remove = arguments.choice("leptons") == 1,
             .dress = arguments.number("dress", {0, true, 1000}).value_or(0),
             .by_angle = setup.collider == Collider::ee};
  if (const auto boson = arguments.text("select")) leptons.boson = BosonCuts::parse(*boson);
  const std::vector<std::string> specs = arguments.all("algorithm");
  for (const std::string& spec : specs.empty() ? algorithms_to_compare(setup) : specs) {
    const Algorithm algorithm = parse_algorithm(spec, setup);
    const auto namesake = std::ranges::find(algorithms, algorithm.name, &Algorithm::name);
    if (namesake != algorithms.end() && namesake->text != algorithm.text) {
      throw UsageError(
          fmt::format("{} and {} are both named {}", quote(namesake->text), quote(spec), quote(algorithm.name)));
    }
    selection.needs_stable_particles = selection.needs_stable_particles || algorithm.on_stable_jets;
    selection.needs_tags = selection.needs_tags || algorithm.info->tag != nullptr;
    algorithms.push_back(algorithm);
  }
  selection.needs_signs = std::ranges::count(algorithms, Scheme::net, &Algorithm::scheme) > 0;
}

Collider collider_of(const Arguments& arguments) { return arguments.has("ee") ? Collider::ee : Collider::pp; }

ClusteringSetup kind_of_jets(const Arguments& arguments) {
  ClusteringSetup setup;
  setup.collider = collider_of(arguments);
  setup.scheme = arguments.enumerator<Scheme>("scheme");
  setup.exclusive = static_cast<int>(arguments.integer("exclusive", 1, max_particles).value_or(0));
  setup.ycut = arguments.number("ycut", {0, false}).value_or(0);
  if (setup.ycut > 0 && setup.exclusive > 0)
    throw UsageError("--ycut and --exclusive both say where to stop; give one");
  if (setup.ycut > 0 && setup.collider == Collider::pp)
    throw UsageError("--ycut is for e+e- collisions, and needs --ee");
  return setup;
}

int thread_count(const Arguments& arguments) {
  if (const auto threads = arguments.integer("threads", 1, 1024)) return static_cast<int>(*threads);
  auto cores = static_cast<int>(std::thread::hardware_concurrency());
#ifdef CPU_COUNT
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) cores = CPU_COUNT(&allowed);
#endif
  return std::clamp(cores, 1, 8);
}

std::vector<double> given_cross_sections(const Arguments& arguments, std::size_t processes) {
  const auto text = arguments.text("cross-section");
  if (!text) return {};
  std::vector<double> values;
  for (const std::string_view item : split(*text, ',')) {
    values.push_back(to_real(trim(item)).value_or(0));
    if (values.back() == 0)
      throw UsageError(fmt::format("--cross-section must be a number other than 0, not {}", quote(trim(item))));
  }
  if (values.size() != processes) {
    throw UsageError(fmt::format("--cross-section needs one value, or with --stack one for each input: {} here, not {}",
                                 processes, values.size()));
  }
  return values;
}

}  // namespace flavjet
