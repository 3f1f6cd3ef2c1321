#include "irc/report.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/text.hpp"

namespace flavjet {
namespace {

const std::string& precision_of(const RatePoint& point) { return name_of(point.arithmetic, arithmetic_names); }

/// An error of 0 would claim that no failure is possible.
double error_or_limit(const RatePoint& point) { return point.failures > 0 ? point.error() : point.upper_limit(); }

std::string as_delimited(const std::vector<RateCurve>& curves, OutputFormat format, bool partial) {
  std::vector<TableRow> rows{{"algorithm", "emissions", "lnptmax", "precision", "trials", "failures", "rate", "error"}};
  for (const RateCurve& curve : curves) {
    for (const RatePoint& point : curve.points) {
      rows.push_back({curve.algorithm, curve.emissions.name(), fmt::format("{}", point.lnptmax), precision_of(point),
                      std::to_string(point.trials), std::to_string(point.failures),
                      fmt::format("{:.10g}", point.rate()), fmt::format("{:.10g}", error_or_limit(point))});
    }
  }
  return marked_delimited(rows, format, partial);
}

std::string as_json(const ScanPlan& plan, const std::vector<RateCurve>& curves, bool partial) {
  Json json = start_stored("flavjet-irc-rates", 1);
  if (partial) json["partial"] = true;
  json["settings"] = plan.settings();
  json["results"] = json["verdicts"] = Json::array();
  for (const RateCurve& curve : curves) {
    for (const RatePoint& point : curve.points) {
      json["results"].push_back({{"algorithm", curve.algorithm},
                                 {"emissions", curve.emissions.name()},
                                 {"lnptmax", point.lnptmax},
                                 {"precision", precision_of(point)},
                                 {"trials", point.trials},
                                 {"failures", point.failures},
                                 {"rate", point.rate()},
                                 {"error", error_or_limit(point)}});
    }
    const Verdict verdict = verdict_on(curve.points);
    json["verdicts"].push_back({{"algorithm", curve.algorithm},
                                {"emissions", curve.emissions.name()},
                                {"verdict", verdict.name},
                                {"evidence", verdict.evidence}});
  }
  return json_document(json);
}

std::string as_table(const ScanPlan& plan, const std::vector<RateCurve>& curves) {
  std::vector<TableRow> rates{
      {"algorithm", "emissions", "lnptmax", "precision", "trials", "failures", "rate", "error"}};
  std::vector<TableRow> verdicts{{"algorithm", "emissions", "verdict", "evidence"}};
  for (const RateCurve& curve : curves) {
    for (const RatePoint& point : curve.points) {
      const bool seen = point.failures > 0;
      rates.push_back({curve.algorithm, curve.emissions.name(), fmt::format("{}", point.lnptmax), precision_of(point),
                       std::to_string(point.trials), std::to_string(point.failures),
                       seen ? fmt::format("{:.4g}", point.rate()) : fmt::format("< {:.2g}", point.upper_limit()),
                       seen ? fmt::format("{:.2g}", point.error()) : "95% CL"});
    }
    const Verdict verdict = verdict_on(curve.points);
    verdicts.push_back({curve.algorithm, curve.emissions.name(), verdict.name, verdict.evidence});
  }
  return fmt::format("{}\n{}\n{}\n{}\n\n{}", plan.description(), glossary_of(plan.classes), aligned(rates, "llrlr"),
                     wrap(verdict_rule(), 0, 100), aligned(verdicts, "l"));
}

}  // namespace

std::string report_rates(const ScanPlan& plan, const ScanResult& result, OutputFormat format) {
  std::vector<RateCurve> curves = result.curves;
  std::erase_if(curves, [](const RateCurve& curve) { return curve.points.empty(); });
  if (is_delimited(format)) return as_delimited(curves, format, result.partial);
  if (format == OutputFormat::json) return as_json(plan, curves, result.partial);
  return marked_table(as_table(plan, curves), result.partial);
}

}  // namespace flavjet
