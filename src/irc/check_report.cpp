#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>

#include "base/names.hpp"
#include "base/text.hpp"
#include "irc/report.hpp"

namespace flavjet {
namespace {

constexpr std::size_t line_width = 100;

/// One algorithm's answer.
struct Row {
  std::string verdict() const {
    if (finding.is_unsafe()) return "unsafe";
    return !finding.examples.empty() ? "suspect" : partial ? "partial" : "passed";
  }

  /// Why the verdict is only `suspect`; empty for any other.
  std::string reason() const {
    if (finding.is_unsafe() || finding.examples.empty()) return {};
    return std::ranges::any_of(finding.examples, [](const CounterExample& one) { return one.fades.value_or(false); })
               ? "its failures die out as a power of pt, but so slowly that some outlast the softest emissions tried"
               : "its counter-examples are too few to be sure of; more --trials may find others";
  }

  /// The shown counter-example's, or else the highest that was searched. 0 if there is neither.
  int order() const {
    if (!finding.examples.empty()) return finding.examples.front().order();
    return finding.searched.empty() ? 0 : finding.searched.back().order();
  }

  std::string emissions() const {
    return finding.examples.empty() ? "" : finding.examples.front().recipe.emission_class().name();
  }

  TableRow cells() const {
    return {algorithm.name,
            verdict(),
            std::to_string(order()),
            emissions(),
            std::to_string(finding.examples.size()),
            std::to_string(finding.trials)};
  }

  const Algorithm& algorithm;
  const Finding& finding;
  bool partial;
};

std::vector<TableRow> verdict_table(const std::vector<Row>& rows) {
  std::vector<TableRow> table{{"algorithm", "verdict", "order", "emissions", "counter_examples", "trials"}};
  for (const Row& row : rows) table.push_back(row.cells());
  return table;
}

std::string counted(std::int64_t count, const char* one, const char* several) {
  return fmt::format("{} {}", count, count == 1 ? one : several);
}

std::string what_was_tried(const Finding& finding) {
  std::vector<std::string> orders;
  for (const EmissionClass& emissions : finding.searched) orders.push_back(std::to_string(emissions.order()));
  orders.erase(std::unique(orders.begin(), orders.end()), orders.end());
  std::string text = "Tried: " + counted(finding.trials, "trial", "trials");
  if (!orders.empty()) {
    text += fmt::format(" in {} of order {}", counted(std::ssize(finding.searched), "class", "classes"),
                        list_choices(orders, "and"));
  }
  return text + '.';
}

std::string what_was_found(const Finding& finding) {
  std::map<std::pair<int, std::string>, int> counts;
  for (const CounterExample& example : finding.examples)
    ++counts[{example.order(), example.recipe.emission_class().name()}];
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [emissions, count] : counts) parts.push_back(fmt::format("{} in {}", count, emissions.second));
  return fmt::format("Failures followed down: {}. Counter-examples: {}.", finding.followed,
                     parts.empty() ? "none" : list_choices(parts, "and"));
}

std::string headline(const Row& row) {
  const std::string name = printable(row.algorithm.name);
  if (!row.finding.examples.empty())
    return fmt::format("{} is {} at order {}, in the class {}.", name, row.verdict(), row.order(), row.emissions());
  if (row.partial) return name + " has no verdict yet.";
  if (row.algorithm.hazard.empty()) return name + " passed.";
  return fmt::format("{} passed these trials, but is known to be unsafe: {}.", name, row.algorithm.hazard);
}

std::string shown(const CounterExample& example) {
  const Outcome& outcome = example.outcome;
  std::vector<TableRow> hard_event;
  add_section(hard_event, "partons without the emissions", outcome.without.partons);
  return fmt::format("  The smallest has lnptmax = {:g} and R = {:.4g}, and {}:\n\n{}", example.lnptmax(),
                     outcome.radius, outcome.difference(), outcome.table(hard_event));
}

std::string as_text(const TestPlan& plan, const std::vector<Row>& rows) {
  std::string text =
      fmt::format("{}, seed {}\n{}\n", plan.description(), plan.sampling.seed, glossary_of(plan.classes));
  for (const Row& row : rows) {
    text += headline(row) + '\n';
    if (!row.reason().empty())
      text += "  " + wrap("It is not called unsafe, since " + row.reason() + '.', 2, line_width) + '\n';
    for (const std::string& line : {what_was_tried(row.finding), what_was_found(row.finding)})
      text += "  " + wrap(line, 2, line_width) + '\n';
    if (!row.finding.examples.empty()) text += shown(row.finding.examples.front());
    text += '\n';
  }
  const std::string rule = fmt::format(
      "A counter-example still fails with emissions below lnptmax = {:g}. With {} or more that do not die out as a "
      "power, each from a hard event of its own, an algorithm is unsafe; otherwise it is suspect. \"passed\" is no "
      "proof of safety: a fault may be rarer than these trials can see, or of another order.",
      deepest_lnptmax, examples_for_proof);
  return text + aligned(verdict_table(rows), "llrlr") + '\n' + wrap(rule, 0, line_width) + '\n';
}

std::string as_json(const TestPlan& plan, const std::vector<Row>& rows, bool partial) {
  Json json = start_stored("flavjet-irc-check", 1);
  if (partial) json["partial"] = true;
  json["settings"] = plan.settings();
  json["settings"]["trials"] = plan.trials;
  for (const EmissionClass& emissions : plan.classes) json["settings"]["classes"].push_back(emissions.name());
  json["results"] = json["smallest"] = Json::array();
  for (const Row& row : rows) {
    const std::vector<CounterExample>& examples = row.finding.examples;
    json["results"].push_back({{"algorithm", row.algorithm.name},
                               {"verdict", row.verdict()},
                               {"order", row.order()},
                               {"emissions", row.emissions()},
                               {"counter_examples", examples.size()},
                               {"trials", row.finding.trials}});
    if (!row.reason().empty()) json["results"].back()["reason"] = row.reason();
    if (examples.empty()) continue;
    json["smallest"].push_back(
        {{"algorithm", row.algorithm.name}, {"emissions", row.emissions()}, {"lnptmax", examples.front().lnptmax()}});
    json["smallest"].back().update(examples.front().outcome.json());
  }
  return json_document(json);
}

}  // namespace

std::string report_check(const TestPlan& plan, const CheckResult& result, OutputFormat format) {
  std::vector<Row> rows;
  rows.reserve(plan.algorithms.size());
  for (std::size_t i = 0; i < plan.algorithms.size(); ++i)
    rows.push_back({plan.algorithms[i], result.findings[i], result.partial});
  if (is_delimited(format)) return marked_delimited(verdict_table(rows), format, result.partial);
  if (format == OutputFormat::json) return as_json(plan, rows, result.partial);
  return marked_table(as_text(plan, rows), result.partial);
}

}  // namespace flavjet
