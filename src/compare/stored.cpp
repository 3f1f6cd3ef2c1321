#include "compare/stored.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.hpp"

namespace flavjet {
namespace {

constexpr std::string_view format_name = "flavjet-compare";
constexpr int format_version = 1;

Comparison comparison_for(const Json& settings) {
  std::vector<std::string> names;
  for (const Json& algorithm : settings.at("algorithms")) names.push_back(algorithm.at("spec"));
  const auto edges = settings.at("bins").get<std::vector<double>>();
  const auto quark = quark_of_letter(settings.at("jet_flavour").get<std::string>().at(0));
  if (names.empty() || !quark || edges.size() < 2 || edges.front() < 0 ||
      std::ranges::adjacent_find(edges, std::greater_equal{}) != edges.end()) {
    throw FileError("its settings make no sense");
  }
  return {names, settings.at("collider") == "pp" ? Collider::pp : Collider::ee, *quark, edges,
          settings.at("differences")};
}

// Beside each result stand the sums behind it, as pairs of doubles. Only those are read back.

Sum sum_from(const Json& pair) { return {pair.at(0).get<double>(), pair.at(1).get<double>()}; }

std::int64_t count_from(const Json& number) {
  constexpr std::int64_t most = std::int64_t{1} << 53U;
  if (!number.is_number_integer() || number < 0 || number > most) throw FileError(number.dump() + " is not a count");
  return number;
}

Json to_json(const RatioSums& sums, const char* ratio_name) {
  Json terms = Json::array();
  for (const Sum& term : sums.terms) terms.push_back(term.x);
  return {{"count", sums.count},
          {"weight", sums.weight()},
          {"weight_error", sums.weight_error()},
          {ratio_name, sums.ratio()},
          {std::string(ratio_name) + "_error", sums.ratio_error()},
          {"sums", terms}};
}

RatioSums ratio_sums_from(const Json& json) {
  RatioSums sums{count_from(json.at("count"))};
  for (std::size_t term = 0; term < sums.terms.size(); ++term) sums.terms[term] = sum_from(json.at("sums").at(term));
  return sums;
}

Json to_json(const WeightedCount& cell) {
  return {{"count", cell.count}, {"weight", to_double(cell.weight)}, {"sums", cell.weight.x}};
}
WeightedCount weighted_count_from(const Json& json) {
  return {count_from(json.at("count")), sum_from(json.at("sums"))};
}

Json to_json(const Difference::Side& side) {
  return side.jet ? Json{{"jet", *side.jet}, {"hardness", side.hardness}, {"flavour", side.label}} : Json();
}

Difference::Side side_from(const Json& json) {
  return json.is_null() ? Difference::Side{}
                        : Difference::Side{count_from(json.at("jet")), json.at("hardness"), json.at("flavour")};
}

Json to_json(const AlgorithmTally& tally, const std::vector<double>& edges) {
  Json json{
      {"algorithm", tally.name}, {"counts", Json::object()}, {"confusion", Json::array()}, {"spectrum", Json::array()}};
  for (std::size_t c = 0; c < category_names.size(); ++c)
    json["counts"][category_names[c]] = to_json(tally.categories[c], "fraction");
  for (const auto& [labels, cell] : tally.confusion) {
    json["confusion"].push_back({{"reference", labels.first}, {"flavour", labels.second}});
    json["confusion"].back().update(to_json(cell));
  }
  for (std::size_t bin = 0; bin <= edges.size(); ++bin) {
    json["spectrum"].push_back(
        {{"low", bin > 0 ? edges[bin - 1] : 0}, {"high", bin < edges.size() ? Json(edges[bin]) : Json()}});
    json["spectrum"].back().update(to_json(tally.spectrum[bin], "ratio"));
  }
  return json;
}

void read_tally(const Json& json, AlgorithmTally& tally) {
  for (std::size_t c = 0; c < category_names.size(); ++c)
    tally.categories[c] = ratio_sums_from(json.at("counts").at(category_names[c]));
  for (const Json& cell : json.at("confusion"))
    tally.confusion[{cell.at("reference"), cell.at("flavour")}] = weighted_count_from(cell);
  for (std::size_t bin = 0; bin < tally.spectrum.size(); ++bin)
    tally.spectrum[bin] = ratio_sums_from(json.at("spectrum").at(bin));
  const ConfusionMatrix known_labels_only(tally);
}

StoredComparison read_summary(const std::string& path) {
  const Json json = read_stored(path, format_name, format_version);
  try {
    StoredComparison stored(json.at("settings"));
    Comparison& comparison = stored.comparison;
    comparison.events = weighted_count_from(json.at("events"));
    comparison.first_event = count_from(json.at("events").at("skipped"));
    comparison.bad_events = count_from(json.at("events").at("bad"));
    for (std::size_t i = 0; i < comparison.algorithms.size(); ++i)
      read_tally(json.at("algorithms").at(i), comparison.algorithms[i]);
    if (!comparison.differences) return stored;
    for (const Json& row : json.at("differences")) {
      const Json& number = row.at("event_number");
      comparison.differences->push_back(
          {count_from(row.at("event")), number.is_null() ? std::nullopt : std::optional(number.get<std::int64_t>()),
           row.at("algorithm"), side_from(row.at("reference")), side_from(row.at("other"))});
    }
    return stored;
  } catch (const std::exception& error) {
    throw FileError(fmt::format("{}: the summary is damaged: {}", path, error.what()));
  }
}

void check_same_settings(const Json& first, const std::string& first_path, const Json& other, const std::string& path) {
  const Json changes = Json::diff(first, other);
  if (changes.empty()) return;
  const Json::json_pointer where(changes.front().at("path"));
  const auto value = [&](const Json& settings) {
    return settings.contains(where) ? settings.at(where).dump() : "absent";
  };
  throw FileError(fmt::format("{}: cannot merge, since its settings differ: {} is {} here and {} in {}", path,
                              where.to_string().substr(1), value(other), value(first), first_path));
}

}  // namespace

StoredComparison::StoredComparison(Json all_settings)
    : settings(std::move(all_settings)), comparison(comparison_for(settings)) {}

Json StoredComparison::to_json() const {
  Json json = start_stored(format_name, format_version);
  json["settings"] = settings;
  json["events"] = flavjet::to_json(comparison.events);
  json["events"].update({{"skipped", comparison.first_event}, {"bad", comparison.bad_events}});
  for (const AlgorithmTally& tally : comparison.algorithms)
    json["algorithms"].push_back(flavjet::to_json(tally, comparison.edges));
  if (!comparison.differences) return json;
  json["differences"] = Json::array();
  for (const Difference& row : *comparison.differences) {
    json["differences"].push_back({{"event", row.event},
                                   {"event_number", or_null(row.event_number)},
                                   {"algorithm", row.algorithm},
                                   {"reference", flavjet::to_json(row.reference)},
                                   {"other", flavjet::to_json(row.own)}});
  }
  return json;
}

StoredComparison merge_summaries(const std::vector<std::string>& paths) {
  StoredComparison merged = read_summary(paths.front());
  for (std::size_t i = 1; i < paths.size(); ++i) {
    const StoredComparison next = read_summary(paths[i]);
    check_same_settings(merged.settings, paths.front(), next.settings, paths[i]);
    merged.comparison.add(next.comparison);
  }
  return merged;
}

}  // namespace flavjet
