#include "compare/stored.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "compare/stored_sums.hpp"
#include "compare/stored_upgrade.hpp"
#include "histogram/bins.hpp"

namespace flavjet {

namespace {

ComparisonPlan plan_for(const Json& settings) {
  ComparisonPlan plan;
  std::vector<Scheme> schemes;
  for (const Json& algorithm : settings.at("algorithms")) {
    const Json& keys = algorithm.at("keys");
    plan.names.push_back(keys.contains("name") ? keys.at("name") : algorithm.at("spec"));
    schemes.push_back(
        settings.contains(labels_as_they_are)
            ? Scheme::net
            : static_cast<Scheme>(parse_choice(keys.at("scheme").get<std::string>(), scheme_names, "a scheme")));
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

}  // namespace

StoredComparison::StoredComparison(Json all_settings, std::size_t process_count) : settings(std::move(all_settings)) {
  const auto plan = std::make_shared<const ComparisonPlan>(plan_for(settings));
  for (std::size_t i = 0; i < process_count; ++i) processes.emplace_back(plan);
}

void StoredComparison::set_scale(double scale) {
  settings["scale"] = scale;
  const auto plan = std::make_shared<const ComparisonPlan>(plan_for(settings));
  for (Comparison& comparison : processes) comparison.plan = plan;
}

void StoredComparison::set_variations(const std::vector<std::string>& names) {
  settings["variations"] = names;
  const auto plan = std::make_shared<const ComparisonPlan>(plan_for(settings));
  for (Comparison& comparison : processes) comparison.replan(plan);
}

StoredComparison StoredComparison::from_json(const Json& json) {
  const Json& processes = json.at("processes");
  if (processes.empty()) throw FileError("it has no process");
  StoredComparison stored(json.at("settings"), processes.size());
  stored.has_version_1_part = json.at("has_version_1_part");
  for (std::size_t i = 0; i < processes.size(); ++i) {
    Comparison& comparison = stored.processes[i];
    read_sums(processes.size() > 1 ? processes.at(i) : json, comparison);
    comparison.process = process_from(processes.at(i), comparison);
  }
  return stored;
}

void StoredComparison::write(const Results& results, const std::function<void(std::string_view)>& to) const {
  if (!settings.contains(labels_as_they_are)) return write_newest(results, to);
  std::string text;
  write_newest(results, [&](std::string_view more) { text += more; });
  Json summary = Json::parse(text);
  downgrade_to_version_1(summary);
  to(json_document(summary));
}

void StoredComparison::write_newest(const Results& results, const std::function<void(std::string_view)>& to) const {
  const std::vector<std::string> variations = json_keys(results.plan().variations);
  Json head = start_stored(format_name, newest_version);
  head["settings"] = settings;
  head["settings"]["variations"] = variations;
  JsonStream out(to);
  out.open_object();
  out.members(head);
  write_sums(results, out);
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
    if (processes.size() > 1) write_sums(Results({&comparison, 1}), out);
    out.close();
  }
  out.close();
  out.close();
}

}  // namespace flavjet
