#include "compare/stored_upgrade.hpp"

#include <bit>
#include <nlohmann/json.hpp>

#include "algorithms/spec.hpp"
#include "event/weight_kinds.hpp"

namespace flavjet {
namespace {

// Sums are pairs of doubles.
Json pair_of(double sum) { return Json::array({sum, 0.0}); }
Json unknown_sum() { return Json::array({nullptr, nullptr}); }

/// What flavjet did before it had these options.
Json settings_since_version_1() {
  return {{"ycut", nullptr},   {"etamax", nullptr},           {"leptons", "keep"},          {"dress", 0.1},
          {"select", nullptr}, {"histograms", Json::array()}, {"variations", Json::array()}};
}

const Json& count_of_spectrum(const Json& summary, const Json& algorithm) {
  return algorithm.at("counts").at(summary.at("settings").at("jet_flavour").get<std::string>());
}

/// Version 1 has no Σwx, so that is made up from the middle of the bin.
Json histogram_of_spectrum(const Json& spectrum, const std::vector<double>& edges) {
  Json counts = Json::array();
  Json numbers = Json::array();
  for (std::size_t bin = 0; bin <= edges.size(); ++bin) {
    const Json& sums = spectrum.at(bin).at("sums");
    const double x = (edges.at(std::max<std::size_t>(bin, 1) - 1) + edges.at(std::min(bin, edges.size() - 1))) / 2;
    const double w = sums.at(0).at(0);
    for (const Json& pair : {sums.at(0), pair_of(w * x), pair_of(w * square(x)), sums.at(2), sums.at(3)})
      numbers.insert(numbers.end(), pair.begin(), pair.end());
    counts.push_back(spectrum.at(bin).at("count"));
  }
  return {{"count", counts}, {"weights", Json::array({Json{{"sums", numbers}}})}};
}

void coarsen_labels(Json& summary) {
  std::map<std::string, Scheme> compared_in;
  const Json& specs = summary.at("settings").at("algorithms");
  const auto scheme_of = [](const Json& spec) {
    return static_cast<Scheme>(parse_choice(spec.at("keys").at("scheme").get<std::string>(), scheme_names, "a scheme"));
  };
  for (const Json& spec : specs) compared_in[spec.at("spec")] = std::max(scheme_of(specs.at(0)), scheme_of(spec));
  const auto coarsen = [&](Json& text, const Json& owner) {
    const auto flavour = flavour_of_label(text.get<std::string>());
    if (flavour) text = label(under(compared_in.at(owner.at("algorithm")), *flavour));
    return text;
  };
  for (Json& algorithm : summary.at("algorithms")) {
    for (Json& cell : algorithm.at("confusion")) {
      for (const char* side : {"reference", "flavour"}) coarsen(cell.at(side), algorithm);
    }
  }
  Json still_different = Json::array();
  for (Json& row : summary["differences"]) {
    const auto label_of = [&](Json& side) { return side.is_null() ? Json("none") : coarsen(side.at("flavour"), row); };
    if (label_of(row.at("reference")) != label_of(row.at("other"))) still_different.push_back(row);
  }
  summary["differences"] = still_different;
}

void from_version_1(Json& summary) {
  Json& settings = summary.at("settings");
  for (Json& algorithm : settings.at("algorithms")) algorithm.at("keys")["jets"] = "own";
  settings.update(settings_since_version_1());
  for (Json& algorithm : summary.at("algorithms"))
    algorithm["histograms"].push_back(histogram_of_spectrum(algorithm.at("spectrum"), settings.at("bins")));

  Json& events = summary.at("events");
  events["selected"] = events.at("count");
  const Json weights = Json::array({events.at("sums"), pair_of(0)});
  const Json input{{"groups", events.at("count")},
                   {"stated", nullptr},
                   {"trials", pair_of(0)},
                   {"groups_with_trials", 0},
                   {"weights_are_in_pb", false},
                   {"nominal", settings.at("weight").is_null() ? weights : Json()},
                   {"weights", Json::array({weights})}};
  const Json inputs = events.at("count") == 0 ? Json::array() : Json::array({input});
  summary.update({{"has_version_1_part", true},
                  {"processes", Json::array({Json{{"given_cross_section", nullptr}, {"inputs", inputs}}})}});
}

/// A total's squares and products cannot be had from those of the bins.
void complete_totals(const Json& summary, Json& algorithm, bool is_reference) {
  for (Json& histogram : algorithm.at("histograms")) {
    const bool is_empty = std::ranges::all_of(histogram.at("count"), [](const Json& count) { return count == 0; });
    const Json squares = is_empty ? pair_of(0) : unknown_sum();
    for (Json& weight : histogram.at("weights")) {
      const bool is_nominal_spectrum =
          summary.at("settings").at("histograms").empty() && &weight == &histogram.at("weights").front();
      Json& total = weight["total"];
      total.emplace("squares",
                    Json(is_nominal_spectrum ? count_of_spectrum(summary, algorithm).at("sums").at(2) : squares));
      total.emplace("products", is_reference || is_empty ? total.at("squares") : unknown_sum());
    }
  }
}

void complete_input(Json& input, bool begins_late) {
  if (Json& stated = input.at("stated"); !stated.is_null()) {
    stated.at("error") = std::abs(stated.at("error").get<double>());
    const double never_set_by_delphes = std::bit_cast<float>(0x99999999U);
    const CrossSection sigma{stated.at("value"), stated.at("error")};
    if (sigma.is_placeholder() || sigma.value == never_set_by_delphes) stated = nullptr;
  }
  // Σ|w| is at least |Σw| and √Σw².
  const Json nominal = input.at("nominal").is_null() ? input.at("weights").at(0) : input.at("nominal");
  input.emplace("magnitudes", pair_of(std::max(std::abs(nominal.at(0).at(0).get<double>()),
                                               std::sqrt(nominal.at(1).at(0).get<double>()))));
  input.emplace("begins_late", begins_late);
  input.emplace("ends_early", false);
  input.emplace("before_veto", nullptr);
}

/// Adds the keys that version 2 has gained.
void complete_version_2(Json& summary) {
  Json& settings = summary.at("settings");
  for (Json& algorithm : settings.at("algorithms")) {
    if (algorithm.at("name") == "ifn") algorithm.at("keys").emplace("tree", "own");
  }
  settings.emplace("scale", 1.0);
  settings.emplace("softdrop", Json{{"zcut", 0.1}, {"beta", 0.0}});
  for (Json& process : summary.at("processes")) {
    Json& sums = summary.at("processes").size() > 1 ? process : summary;
    sums.at("events").emplace("dropped", 0);
    sums.at("events").emplace("have_hadrons", true);
    for (Json& algorithm : sums.at("algorithms"))
      complete_totals(summary, algorithm, &algorithm == &sums.at("algorithms").front());
    for (Json& input : process.at("inputs"))
      complete_input(input, &input == &process.at("inputs").front() && sums.at("events").at("skipped") > 0);
  }
}

/// Whether it has sums of MadGraph's weights from before flavjet put those on the scale of `Weight`.
bool has_unscaled_weights(const Json& summary) {
  const auto is_merging = [](const Json& name) { return name.is_string() && is_after_veto(name.get<std::string>()); };
  const Json& settings = summary.at("settings");
  return summary.at("events").at("count") > 0 &&
         !summary.contains(Json::json_pointer("/processes/0/inputs/0/before_veto")) &&
         (is_merging(settings.at("weight")) || std::ranges::any_of(settings.at("variations"), is_merging));
}

void erase_keys(Json& object, std::initializer_list<const char*> keys) {
  for (const char* key : keys) object.erase(key);
}

}  // namespace

std::string upgrade_summary(Json& summary, bool stays_version_1) {
  if (summary.at("format_version") == 1) {
    from_version_1(summary);
    if (stays_version_1) summary.at("settings")[labels_as_they_are] = true;
    if (!stays_version_1) coarsen_labels(summary);
  }
  const bool is_wrong = has_unscaled_weights(summary);
  complete_version_2(summary);
  return is_wrong ? "is from an older flavjet, which left MadGraph's MERGING= weights too small; make it again" : "";
}

void downgrade_to_version_1(Json& summary) {
  summary.at("format_version") = 1;
  erase_keys(summary, {"cross_section", "variations", "has_version_1_part", "processes"});
  erase_keys(summary.at("events"), {"selected", "groups", "have_hadrons", "dropped"});
  for (Json& algorithm : summary.at("algorithms")) erase_keys(algorithm, {"compared_in", "histograms"});
  Json& settings = summary.at("settings");
  erase_keys(settings, {"scale", "softdrop", labels_as_they_are});
  const Json later = settings_since_version_1();
  for (const auto& setting : later.items()) settings.erase(setting.key());
  for (Json& algorithm : settings.at("algorithms")) erase_keys(algorithm.at("keys"), {"jets", "tree"});
}

}  // namespace flavjet
