#include "irc/rates.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flavjet {
namespace {

constexpr int enough_failures = 5;
constexpr double steep_slope = -2;
constexpr double flat_slope = -0.5;
/// Above this lnptmax, failures that vanish as a power can still outgrow the phase-space weight.
constexpr double asymptotic_lnptmax = -12;

double rate_of(const RatePoint& point, double failures) {
  return std::pow(-2 * point.lnptmax, point.order) * failures / static_cast<double>(point.trials);
}

double slope(const RatePoint& from, double rate, double lnptmax) {
  return std::log(rate / from.rate()) / std::log(lnptmax / from.lnptmax);
}

std::string where_failures_end(const std::vector<RatePoint>& points) {
  const auto last =
      std::find_if(points.rbegin(), points.rend(), [](const RatePoint& point) { return point.failures > 0; });
  if (last == points.rend()) return "no failure seen";
  if (last == points.rbegin()) return fmt::format("still fails at lnptmax = {:g}", last->lnptmax);
  return fmt::format("no failure below lnptmax = {:g}", last->lnptmax);
}

}  // namespace

double RatePoint::rate() const { return rate_of(*this, static_cast<double>(failures)); }

double RatePoint::error() const {
  const auto count = static_cast<double>(failures);
  return rate_of(*this, std::sqrt(count * (1 - count / static_cast<double>(trials))));
}

double RatePoint::upper_limit() const {
  // Wilson and Hilferty's approximation to the Poisson limit is good to 1%.
  const auto n = static_cast<double>(failures + 1);
  return rate_of(*this, failures == 0 ? 3 : n * std::pow(1 - 1 / (9 * n) + 1.645 / (3 * std::sqrt(n)), 3));
}

Verdict verdict_on(const std::vector<RatePoint>& points) {
  std::vector<RatePoint> measured = points;
  std::erase_if(measured, [](const RatePoint& point) { return point.failures < enough_failures; });
  Verdict verdict{"too few trials", where_failures_end(points)};
  if (measured.empty()) return verdict;

  const RatePoint& last = measured.back();
  double largest_slope = infinity;  // That the deeper points' limits allow.
  for (const RatePoint& deeper : points) {
    if (deeper.lnptmax < last.lnptmax)
      largest_slope = std::min(largest_slope, slope(last, deeper.upper_limit(), deeper.lnptmax));
  }
  if (largest_slope < steep_slope) return {"falls as a power", verdict.evidence};
  if (measured.size() < 2) return verdict;

  const RatePoint& before = measured[measured.size() - 2];
  const double s = slope(before, last.rate(), last.lnptmax);
  const double sigma =
      std::hypot(before.error() / before.rate(), last.error() / last.rate()) / std::log(last.lnptmax / before.lnptmax);
  verdict.evidence = fmt::format("s = {:.1f} +- {:.1f} from {:g} to {:g}; {}", s, sigma, before.lnptmax, last.lnptmax,
                                 verdict.evidence);
  const bool is_asymptotic = last.lnptmax <= asymptotic_lnptmax && s - sigma <= largest_slope;
  if (s + 2 * sigma < steep_slope) {
    verdict.name = "falls as a power";
  } else if (is_asymptotic && s - sigma > flat_slope) {
    verdict.name = "diverges";
  } else if (is_asymptotic && s + sigma < 0 && s + sigma > steep_slope) {
    verdict.name = "marginal";
  }
  return verdict;
}

std::string verdict_rule() {
  return fmt::format(
      "Rule: the rate goes as |lnptmax|^s, with s and its error from the two deepest points that have {0} failures or "
      "more. It falls as a power if s + 2 errors < {1:g}, or if a deeper point's 95% limit shows s < {1:g}. Otherwise, "
      "if the deeper of the two is at lnptmax <= {3:g} and no such limit is below s - error, it diverges if "
      "s - error > {2:g}, and else is marginal if {1:g} < s + error < 0. Anything else is too few trials.",
      enough_failures, steep_slope, flat_slope, asymptotic_lnptmax);
}

}  // namespace flavjet
