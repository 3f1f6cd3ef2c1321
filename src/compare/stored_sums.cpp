#include "compare/stored_sums.hpp"

#include <nlohmann/json.hpp>

#include "algorithms/keys.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

namespace flavjet {

namespace {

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

Json to_json(const WeightSums& sums) { return Json::array({sums.sum.x, sums.squares.x}); }
WeightSums weight_sums_from(const Json& json) { return {sum_from(json.at(0)), sum_from(json.at(1))}; }

Json spectrum_json(const Results& results, std::size_t algorithm) {
  const HistogramSpec& spec = results.plan().histograms.front();
  Json bins = Json::array();
  for (std::size_t bin = 0; bin < spec.bin_count(); ++bin) {
    bins.push_back({{"low", bin > 0 ? lower_edge(spec, bin) : 0},
                    {"high", bin < spec.edges.size() ? Json(upper_edge(spec, bin)) : Json()}});
    bins.back().update(to_json(results.sums.histograms.front().over_reference(algorithm, bin, 0), "ratio"));
  }
  return bins;
}

/// For a summary that shows other histograms, and so keeps only these sums of the spectrum.
void read_spectrum(const Json& bins, std::size_t algorithm, Comparison& comparison) {
  BinnedSums& sums = comparison.histograms.front();
  for (std::size_t bin = 0; bin < comparison.plan->histograms.front().bin_count(); ++bin) {
    const auto [count, terms] = ratio_sums_from(bins.at(bin));
    sums.count(algorithm, bin) = count;
    sums.at(algorithm, bin, 0) = {{terms[RatioSums::a], 0.0, 0.0, terms[RatioSums::aa], terms[RatioSums::ab]}};
  }
}

Json total_json(const Results& results, const RatioSums& total) {
  const double sum = total.weight();
  const double error = total.weight_error();
  const double factor = results.pb_per_weight ? results.factor() : std::nan("");
  return {{"sum", sum},
          {"error", error},
          {"value", factor * sum},
          {"value_error", std::abs(factor) * error},
          {"squares", total.terms[RatioSums::aa].x},
          {"ratio", total.ratio()},
          {"ratio_error", total.ratio_error()},
          {"products", total.terms[RatioSums::ab].x}};
}

Sum sum_or_unknown(const Json& pair) { return pair.at(0).is_null() ? Sum(std::nan("")) : sum_from(pair); }

void read_total(const Json& json, const HistogramSpec& spec, BinnedSums& sums, std::size_t algorithm,
                std::size_t weight) {
  BinSums& total = sums.at(algorithm, spec.total_bin(), weight) = {
      {0.0, 0.0, 0.0, sum_or_unknown(json.at("squares")), sum_or_unknown(json.at("products"))}};
  for (std::size_t bin = 0; bin < spec.bin_count(); ++bin)
    total.terms[BinSums::w] += sums.at(algorithm, bin, weight).terms[BinSums::w];
}

/// An array for each quantity, since there may be hundreds of weights.
void write_histogram(const Results& results, std::size_t histogram, std::size_t algorithm, JsonStream& out) {
  const HistogramSpec& spec = results.plan().histograms[histogram];
  const BinnedSums& sums = results.sums.histograms[histogram];
  Json json{{"histogram", spec.name}, {"edges", spec.edges}};
  for (std::size_t bin = 0; bin < spec.bin_count(); ++bin) json["count"].push_back(sums.count(algorithm, bin));
  out.open_object();
  out.members(json);
  out.key("weights").open_array();
  const std::vector<std::string> names = json_keys(results.plan().variations);
  for (std::size_t weight = 0; weight < results.plan().weight_count(); ++weight) {
    Json own{{"weight", weight == 0 ? Json() : Json(names[weight - 1])}};
    for (std::size_t bin = 0; bin < spec.bin_count(); ++bin) {
      const RatioSums ratio = sums.over_reference(algorithm, bin, weight);
      const auto density = results.density(histogram, bin);
      own["sum"].push_back(ratio.weight());
      own["error"].push_back(ratio.weight_error());
      own["value"].push_back(density ? Json(*density * ratio.weight()) : Json());
      own["value_error"].push_back(density ? Json(std::abs(*density) * ratio.weight_error()) : Json());
      own["ratio"].push_back(ratio.ratio());
      own["ratio_error"].push_back(ratio.ratio_error());
      Json& terms = own["sums"];
      for (const Sum& term : sums.at(algorithm, bin, weight).terms) {
        terms.push_back(term.x[0]);
        terms.push_back(term.x[1]);
      }
    }
    own["total"] = total_json(results, sums.over_reference(algorithm, spec.total_bin(), weight));
    out.value(own);
  }
  out.close();
  out.close();
}

void read_histogram(const Json& json, std::size_t histogram, std::size_t algorithm, Comparison& comparison) {
  BinnedSums& sums = comparison.histograms[histogram];
  const std::size_t bins = comparison.plan->histograms[histogram].bin_count();
  for (std::size_t bin = 0; bin < bins; ++bin) sums.count(algorithm, bin) = count_from(json.at("count").at(bin));
  for (std::size_t weight = 0; weight < comparison.plan->weight_count(); ++weight) {
    const Json& numbers = json.at("weights").at(weight).at("sums");
    for (std::size_t i = 0; i < bins * BinSums::term_count; ++i) {
      sums.at(algorithm, i / BinSums::term_count, weight).terms[i % BinSums::term_count] =
          Sum(numbers.at(2 * i).get<double>(), numbers.at(2 * i + 1).get<double>());
    }
    read_total(json.at("weights").at(weight).at("total"), comparison.plan->histograms[histogram], sums, algorithm,
               weight);
  }
}

void write_algorithm(const Results& results, std::size_t algorithm, JsonStream& out) {
  const AlgorithmTally& tally = results.sums.algorithms[algorithm];
  Json json{{"algorithm", tally.name},
            {"counts", Json::object()},
            {"confusion", Json::array()},
            {"spectrum", spectrum_json(results, algorithm)}};
  for (std::size_t c = 0; c < category_names.size(); ++c)
    json["counts"][category_names[c]] = to_json(tally.categories[c], "fraction");
  for (const auto& [labels, cell] : tally.confusion) {
    json["confusion"].push_back({{"reference", labels.first}, {"flavour", labels.second}});
    json["confusion"].back().update(to_json(cell));
  }
  out.open_object();
  out.members(json);
  out.key("compared_in").value(name_of(results.plan().compared_in[algorithm], scheme_names));
  out.key("histograms").open_array();
  for (std::size_t i = results.plan().first_shown(); i < results.plan().histograms.size(); ++i)
    write_histogram(results, i, algorithm, out);
  out.close();
  out.close();
}

void read_algorithm(const Json& json, std::size_t algorithm, Comparison& comparison) {
  AlgorithmTally& tally = comparison.algorithms[algorithm];
  const ComparisonPlan& plan = *comparison.plan;
  for (std::size_t c = 0; c < category_names.size(); ++c)
    tally.categories[c] = ratio_sums_from(json.at("counts").at(category_names[c]));
  for (const Json& cell : json.at("confusion"))
    tally.confusion[{cell.at("reference"), cell.at("flavour")}] += weighted_count_from(cell);
  const ConfusionMatrix known_labels_only(tally);
  read_spectrum(json.at("spectrum"), algorithm, comparison);
  for (std::size_t i = plan.first_shown(); i < plan.histograms.size(); ++i) {
    read_histogram(json.at("histograms").at(i - plan.first_shown()), i, algorithm, comparison);
  }
}

Difference difference_from(const Json& row) {
  const Json& number = row.at("event_number");
  return {count_from(row.at("event")), number.is_null() ? std::nullopt : std::optional(number.get<std::int64_t>()),
          row.at("algorithm"), side_from(row.at("reference")), side_from(row.at("other"))};
}

}  // namespace

Json to_json(const std::optional<CrossSection>& cross_section) {
  return cross_section ? Json{{"value", cross_section->value}, {"error", cross_section->error}, {"unit", "pb"}}
                       : Json();
}

void write_sums(const Results& results, JsonStream& out) {
  const Comparison& comparison = results.sums;
  Json events = to_json(comparison.events);
  events.update({{"skipped", comparison.first_event},
                 {"bad", comparison.bad_events},
                 {"selected", comparison.selected},
                 {"groups", comparison.process.total().groups},
                 {"have_hadrons", comparison.has_hadrons},
                 {"dropped", comparison.dropped_events}});
  out.key("events").value(events);
  out.key("algorithms").open_array();
  for (std::size_t i = 0; i < comparison.algorithms.size(); ++i) write_algorithm(results, i, out);
  out.close();
  if (!results.plan().lists_differences) return;
  out.key("differences").open_array();
  for (const Difference& row : comparison.differences) {
    out.value({{"event", row.event},
               {"event_number", or_null(row.event_number)},
               {"algorithm", row.algorithm},
               {"reference", to_json(row.reference)},
               {"other", to_json(row.own)}});
  }
  out.close();
}

void read_sums(const Json& json, Comparison& comparison) {
  const Json& events = json.at("events");
  comparison.events = weighted_count_from(events);
  comparison.first_event = count_from(events.at("skipped"));
  comparison.bad_events = count_from(events.at("bad"));
  comparison.dropped_events = count_from(events.at("dropped"));
  comparison.has_hadrons = events.at("have_hadrons");
  comparison.selected = count_from(events.at("selected"));
  for (std::size_t i = 0; i < comparison.algorithms.size(); ++i)
    read_algorithm(json.at("algorithms").at(i), i, comparison);
  if (!comparison.plan->lists_differences) return;
  for (const Json& row : json.at("differences")) comparison.differences.push_back(difference_from(row));
}

Json to_json(const Process& process) {
  Json json{{"cross_section", to_json(process.cross_section())},
            {"given_cross_section", or_null(process.forced)},
            {"inputs", Json::array()}};
  for (const InputSums& input : process.inputs) {
    Json weights = Json::array();
    for (const WeightSums& sums : input.weights) weights.push_back(to_json(sums));
    json["inputs"].push_back({{"groups", input.groups},
                              {"stated", to_json(input.stated)},
                              {"trials", input.trials.x},
                              {"groups_with_trials", input.groups_with_trials},
                              {"weights_are_in_pb", input.weights_are_in_pb},
                              {"nominal", input.lacks_nominal ? Json() : to_json(input.nominal)},
                              {"weights", weights},
                              {"magnitudes", input.magnitudes.x},
                              {"begins_late", input.begins_late},
                              {"ends_early", input.ends_early},
                              {"before_veto", input.before_veto ? Json(input.before_veto->x) : Json()}});
  }
  return json;
}

Process process_from(const Json& json, const Comparison& comparison) {
  Process process;
  if (const Json& given = json.at("given_cross_section"); !given.is_null()) process.forced = given.get<double>();
  for (const Json& row : json.at("inputs")) {
    InputSums& input = process.inputs.emplace_back();
    input.groups = count_from(row.at("groups"));
    if (const Json& stated = row.at("stated"); !stated.is_null())
      input.stated = CrossSection{stated.at("value"), stated.at("error")};
    input.trials = sum_from(row.at("trials"));
    input.groups_with_trials = count_from(row.at("groups_with_trials"));
    input.weights_are_in_pb = row.at("weights_are_in_pb");
    input.begins_late = row.at("begins_late");
    input.ends_early = row.at("ends_early");
    if (const Json& sum = row.at("before_veto"); !sum.is_null()) input.before_veto = sum_from(sum);
    input.lacks_nominal = row.at("nominal").is_null();
    if (!input.lacks_nominal) input.nominal = weight_sums_from(row.at("nominal"));
    input.magnitudes = sum_from(row.at("magnitudes"));
    for (std::size_t i = 0; i < comparison.plan->weight_count(); ++i)
      input.weights.push_back(weight_sums_from(row.at("weights").at(i)));
  }
  return process;
}

}  // namespace flavjet
