#include "irc/report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "algorithms/table.hpp"
#include "base/text.hpp"
#include "write/json.hpp"

namespace flavjet {
namespace {

const std::string& precision_of(const RatePoint& point) { return name_of(point.arithmetic, arithmetic_names); }

/// An error of 0 would claim that no failure is possible.
double error_or_limit(const RatePoint& point) { return point.failures > 0 ? point.error() : point.upper_limit(); }

std::string as_delimited(const std::vector<RateCurve>& curves, OutputFormat format) {
  std::string text =
      delimited_row({"algorithm", "emissions", "lnptmax", "precision", "trials", "failures", "rate", "error"}, format);
  for (const RateCurve& curve : curves) {
    for (const RatePoint& point : curve.points) {
      text += delimited_row({curve.algorithm, curve.emissions.name(), fmt::format("{}", point.lnptmax),
                             precision_of(point), std::to_string(point.trials), std::to_string(point.failures),
                             fmt::format("{:.10g}", point.rate()), fmt::format("{:.10g}", error_or_limit(point))},
                            format);
    }
  }
  return text;
}

std::string as_json(const ScanPlan& plan, const std::vector<RateCurve>& curves) {
  const Sampling& sampling = plan.sampling;
  Json json = start_stored("flavjet-irc-rates", 1);
  json["settings"] = {{"collider", name_of(sampling.collider, collider_names)},
                      {"seed", sampling.seed},
                      {"nesting", name_of(sampling.nesting, nesting_names)},
                      {"particles", {sampling.least_particles, sampling.most_particles}},
                      {"hard_pt", {sampling.least_hardness, sampling.most_hardness}},
                      {"hard_y", sampling.most_rapidity},
                      {"radius", {sampling.least_radius, sampling.most_radius}},
                      {"flavours", sampling.flavours},
                      {"scheme", name_of(plan.setup.scheme, scheme_names())}};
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
  return fmt::format("{}\n\n{}\n{}\n\n{}", describe(plan.sampling), aligned(rates, "llrlr"),
                     wrap(verdict_rule(), 0, 100), aligned(verdicts, "l"));
}

}  // namespace

std::string describe(const Sampling& sampling) {
  const bool pp = sampling.collider == Collider::pp;
  return fmt::format("{}: {} to {} hard particles, {} {:g} to {:g} GeV{}, {} flavour{}, R {:g} to {:g}{}",
                     pp ? "pp" : "e+e-", sampling.least_particles, sampling.most_particles,
                     hardness_name(sampling.collider), sampling.least_hardness, sampling.most_hardness,
                     pp ? fmt::format(", |y| < {:g}", sampling.most_rapidity) : "", sampling.flavours,
                     sampling.flavours > 1 ? "s" : "", sampling.least_radius, sampling.most_radius,
                     sampling.nesting == Nesting::paper ? "" : ", nesting " + name_of(sampling.nesting, nesting_names));
}

std::string report_rates(const ScanPlan& plan, const std::vector<RateCurve>& curves, OutputFormat format) {
  if (is_delimited(format)) return as_delimited(curves, format);
  return format == OutputFormat::json ? as_json(plan, curves) : as_table(plan, curves);
}

}  // namespace flavjet
