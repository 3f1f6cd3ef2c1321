#include "compare/stored.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "compare/stored_sums.hpp"
#include "histogram/bins.hpp"

namespace flavjet {

namespace {

ComparisonPlan plan_for(const Json& settings, int version) {
  ComparisonPlan plan;
  std::vector<Scheme> schemes;
  for (const Json& algorithm : settings.at("algorithms")) {
    const Json& keys = algorithm.at("keys");
    plan.names.push_back(keys.contains("name") ? keys.at("name") : algorithm.at("spec"));
    // Version 1 compared labels as they were.
    schemes.push_back(version == 1 ? Scheme::net
                                   : static_cast<Scheme>(parse_choice(keys.at("scheme").get<std::string>(),
                                                                      scheme_names(), "a scheme")));
    plan.compared_in.push_back(std::max(schemes.front(), schemes.back()));
    plan.schemes_differ = plan.schemes_differ || schemes.front() != schemes.back();
  }
  plan.collider = settings.at("collider") == "pp" ? Collider::pp : Collider::ee;
  const auto edges = settings.at("bins").get<std::vector<double>>();
  const auto quark = quark_of_letter(settings.at("jet_flavour").get<std::string>().at(0));
  if (plan.names.empty() || !quark || !edges_rise(edges) || edges.front() < 0)
    throw FileError("its settings make no sense");
  plan.quark = *quark;
  plan.histograms.push_back(HistogramSpec::parse(
      fmt::format("{}({}): {}", hardness_name(plan.collider), quark_letters[*quark], fmt::join(edges, ",")), 0));
  plan.lists_differences = settings.at("differences");
  if (version == 1) return plan;

  plan.scale = settings.at("scale");
  plan.has_selection = !settings.at("select").is_null();
  plan.variations = settings.at("variations").get<std::vector<std::string>>();
  constexpr std::size_t most_leptons = 2;
  for (const Json& histogram : settings.at("histograms")) {
    const std::string text = fmt::format("{}: {}", histogram.at("name").get<std::string>(),
                                         fmt::join(histogram.at("edges").get<std::vector<double>>(), ","));
    plan.histograms.push_back(HistogramSpec::parse(text, most_leptons));
  }
  return plan;
}

/// With the defaults of the settings that the first summaries of version 2 did not have.
Json completed(Json settings) {
  for (Json& algorithm : settings.at("algorithms")) {
    if (algorithm.at("name") == "ifn") algorithm.at("keys").emplace("tree", "own");
  }
  settings.emplace("scale", 1.0);
  settings.emplace("softdrop", Json{{"zcut", 0.1}, {"beta", 0.0}});
  return settings;
}

/// With what version 1 did where it had no option.
Json upgraded(Json settings) {
  for (Json& algorithm : settings.at("algorithms")) algorithm.at("keys")["jets"] = "own";
  settings.update({{"ycut", nullptr},
                   {"etamax", nullptr},
                   {"leptons", "keep"},
                   {"dress", 0.1},
                   {"select", nullptr},
                   {"histograms", Json::array()},
                   {"variations", Json::array()}});
  return completed(settings);
}

Process process_of_version_1(const Comparison& comparison, bool has_nominal_weight) {
  const WeightedCount& events = comparison.events;
  InputSums input;
  input.begins_late = comparison.first_event > 0;
  input.magnitudes = abs(events.weight);
  input.groups = events.count;
  input.weights = {{events.weight, 0.0}};
  input.nominal = input.weights.front();
  input.lacks_nominal = !has_nominal_weight;
  Process process;
  process.add(input);
  return process;
}

}  // namespace

StoredComparison::StoredComparison(Json all_settings, std::size_t process_count, int format_version)
    : settings(std::move(all_settings)), version(format_version) {
  const auto plan = std::make_shared<const ComparisonPlan>(plan_for(settings, version));
  for (std::size_t i = 0; i < process_count; ++i) processes.emplace_back(plan);
}

void StoredComparison::set_scale(double scale) {
  settings["scale"] = scale;
  const auto plan = std::make_shared<const ComparisonPlan>(plan_for(settings, version));
  for (Comparison& comparison : processes) comparison.plan = plan;
}

void StoredComparison::set_variations(const std::vector<std::string>& names) {
  settings["variations"] = names;
  const auto plan = std::make_shared<const ComparisonPlan>(plan_for(settings, version));
  for (Comparison& comparison : processes) comparison.replan(plan);
}

StoredComparison StoredComparison::from_json(const Json& json, bool upgrade) {
  const Json& settings = json.at("settings");
  if (json.at("format_version") == 1) {
    StoredComparison stored = upgrade ? StoredComparison(upgraded(settings), 1) : StoredComparison(settings, 1, 1);
    Comparison& comparison = stored.processes.front();
    read_sums(json, 1, comparison);
    comparison.process = process_of_version_1(comparison, settings.at("weight").is_null());
    stored.has_version_1_part = true;
    return stored;
  }
  const Json& processes = json.at("processes");
  if (processes.empty()) throw FileError("it has no process");
  StoredComparison stored(completed(settings), processes.size());
  stored.has_version_1_part = json.at("has_version_1_part");
  for (std::size_t i = 0; i < processes.size(); ++i) {
    Comparison& comparison = stored.processes[i];
    read_sums(processes.size() > 1 ? processes.at(i) : json, newest_version, comparison);
    comparison.process = process_from(processes.at(i), comparison);
  }
  return stored;
}

void StoredComparison::write(const Results& results, const std::function<void(std::string_view)>& to) const {
  const std::vector<std::string> variations = json_keys(results.plan().variations);
  Json head = start_stored(format_name, version);
  head["settings"] = settings;
  if (version > 1) head["settings"]["variations"] = variations;
  JsonStream out(to);
  out.open_object();
  out.members(head);
  write_sums(results, version, out);
  if (version == 1) return out.close();
  out.key("cross_section").value(to_json(results.cross_sections.front()));
  out.key("variations").open_object();
  for (std::size_t i = 0; i < variations.size(); ++i)
    out.key(variations[i]).value({{"cross_section", to_json(results.cross_sections[1 + i])}});
  out.close();
  out.key("has_version_1_part").value(has_version_1_part);
  out.key("processes").open_array();
  for (const Comparison& comparison : processes) {
    out.open_object();
    out.members(to_json(comparison.process));
    if (processes.size() > 1) write_sums(Results({&comparison, 1}), version, out);
    out.close();
  }
  out.close();
  out.close();
}

}  // namespace flavjet
