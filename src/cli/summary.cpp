#include "cli/summary.hpp"

#include <nlohmann/json.hpp>
#include <set>

#include "base/text.hpp"
#include "cli/help.hpp"
#include "compare/stored_sums.hpp"
#include "crosscheck/fastjet_adapter.hpp"
#include "read/hepmc/library.hpp"
#include "read/list/columns.hpp"

namespace flavjet {
namespace {

Json describe(const Algorithm& algorithm) {
  Json keys = Json::object();
  for (const auto& [name, value] : algorithm.keys)
    keys[name] = std::visit([](const auto& x) { return Json(x); }, value);
  return {{"spec", algorithm.text}, {"name", algorithm.info->name}, {"keys", keys}};
}

Json describe(const std::optional<BosonCuts>& cuts) {
  if (!cuts) return {};
  Json json{{"boson", cuts->name()}};
  for (const auto& [key, value] : cuts->keys()) json[key] = value;
  return json;
}

Json citations(const Settings& settings) {
  std::vector<Citation> all;
  for (const Algorithm& algorithm : settings.algorithms) {
    all.insert(all.end(), algorithm.info->citations.begin(), algorithm.info->citations.end());
    all.push_back(citation_of(algorithm.definition.base));
  }
  all.push_back({"1111.6097", "FastJet"});
  Json list = Json::array();
  std::set<std::string_view> listed;
  for (const auto& [arxiv, what] : all) {
    if (listed.insert(arxiv).second) list.push_back({{"arxiv", arxiv}, {"for", what}});
  }
  return list;
}

}  // namespace

Json run_summary(const Settings& settings, const RunTotals& totals, OutputFormat format) {
  Json summary = start_stored("flavjet-summary", 1);
  summary["version"] = flavjet_version();
  summary["libraries"] = {{"fastjet", fastjet_version()}, {"hepmc3", hepmc3_version()}};
  Json all_settings = physics_settings(settings);
  for (std::size_t i = 0; i < settings.algorithms.size(); ++i) {
    const Algorithm& algorithm = settings.algorithms[i];
    all_settings["algorithms"][i]["safety"] = algorithm.info->safety;
    all_settings["algorithms"][i]["unsafe_parameters"] = algorithm.hazard.empty() ? Json() : Json(algorithm.hazard);
  }
  all_settings.update({{"radius", settings.setup.radius},
                       {"scheme", name_of(settings.setup.scheme, scheme_names)},
                       {"input_format", name_of(settings.read.format, format_names)},
                       {"columns", settings.read.columns ? Json(settings.read.columns->describe()) : Json()},
                       {"reader", settings.read.use_library ? "library" : "fast"},
                       {"engine", name_of(settings.setup.engine, engine_names)},
                       {"events", or_null(settings.max_events)},
                       {"skip", settings.skip},
                       {"skip_bad", settings.skip_bad},
                       {"jets", settings.setup.stable_jets ? "stable" : "own"},
                       {"weights", settings.weight_patterns},
                       {"groups", settings.find_groups ? "auto" : "none"},
                       {"stack", settings.stack},
                       {"cross_section", settings.cross_sections.empty() ? Json() : Json(settings.cross_sections)},
                       {"output_format", name_of(format, output_format_names)}});
  summary["settings"] = all_settings;

  Json inputs = Json::array();
  for (std::size_t i = 0; i < totals.inputs.size(); ++i) {
    const InputTotals& input = totals.inputs[i];
    inputs.push_back({{"path", settings.inputs[i]},
                      {"format", input.events > 0 ? Json(name_of(input.format, format_names)) : Json()},
                      {"events", input.events},
                      {"cross_section", to_json(input.listings.cross_section())}});
  }
  summary["inputs"] = inputs;
  summary["events"] = {{"read", totals.events},
                       {"skipped", totals.skipped},
                       {"bad", totals.bad},
                       {"selected", totals.selected},
                       {"dropped", totals.dropped}};
  summary["groups"] = totals.groups;
  summary["weights"] = {{"sum", totals.sum_of_weights},
                        {"sum_of_squares", totals.sum_of_squared_weights},
                        {"negative", totals.negative_weights}};
  const std::vector<Process> processes = totals.processes(settings);
  summary["cross_section"] = to_json(total_cross_section(processes));
  InputSums all;
  for (const InputTotals& input : totals.inputs) all += input.listings.total();
  all.weights.resize(1 + totals.variation_names.size());
  summary["variations"] = Json::object();
  const std::vector<std::string> keys = json_keys(totals.variation_names);
  for (std::size_t i = 1; i < all.weights.size(); ++i) {
    summary["variations"][keys[i - 1]] = {{"sum", to_double(all.weights[i].sum)},
                                          {"sum_of_squares", to_double(all.weights[i].squares)},
                                          {"cross_section", to_json(total_cross_section(processes, i))}};
  }
  summary["citations"] = citations(settings);
  return summary;
}

Json physics_settings(const Settings& settings) {
  const ClusteringSetup& setup = settings.setup;
  const ReadOptions& read = settings.read;
  Json algorithms = Json::array();
  for (const Algorithm& algorithm : settings.algorithms) algorithms.push_back(describe(algorithm));
  Json json{{"algorithms", algorithms},
            {"collider", name_of(setup.collider, collider_names)},
            {"exclusive", setup.exclusive > 0 ? Json(setup.exclusive) : Json()},
            {"ptmin", setup.cuts.ptmin},
            {"emin", setup.cuts.emin},
            {"ymax", setup.cuts.ymax < infinity ? Json(setup.cuts.ymax) : Json()},
            {"flavours", settings.flavours},
            {"level", name_of(setup.level, level_names)},
            {"ignore", settings.selection.ignored},
            {"status", settings.selection.final_statuses},
            {"units", read.gev_per_unit ? Json(*read.gev_per_unit == 1 ? "gev" : "mev") : Json()},
            {"weight", or_null(read.weight_name)},
            {"ycut", setup.ycut > 0 ? Json(setup.ycut) : Json()},
            {"etamax", setup.etamax < infinity ? Json(setup.etamax) : Json()},
            {"leptons", settings.leptons.remove ? "remove" : "keep"},
            {"dress", settings.leptons.dress},
            {"select", describe(settings.leptons.boson)},
            {"softdrop", {{"zcut", setup.soft_drop.zcut}, {"beta", setup.soft_drop.beta}}}};
  // Only where it is set, so that all other summaries still merge with older ones.
  if (settings.selection.ignores_prompt_neutrinos) json["ignore_prompt_neutrinos"] = true;
  return json;
}

std::string summary_document(const Settings& settings, const RunTotals& totals, OutputFormat format) {
  return json_document(run_summary(settings, totals, format));
}

void finish_run(const Settings& settings, const RunTotals& totals, Outputs& outputs) {
  if (outputs.summary) outputs.summary->write(summary_document(settings, totals, outputs.format));
  outputs.commit();
}

}  // namespace flavjet
