#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "irc/sampling/trial.hpp"

namespace flavjet {

/// The failures of one algorithm in one class at one lnptmax.
struct RatePoint {
  double lnptmax = 0;
  Arithmetic arithmetic = Arithmetic::dd;
  int order = 0;
  std::int64_t trials = 0;
  std::int64_t failures = 0;

  /// The failing fraction, times the range of ln pt for each power of αs.
  double rate() const;
  double error() const;

  /// At 95% confidence.
  double upper_limit() const;
};

struct RateCurve {
  std::string algorithm;
  EmissionClass emissions;
  std::vector<RatePoint> points;  ///< By falling lnptmax.
};

struct Verdict {
  std::string name;  ///< "falls as a power", "marginal", "diverges" or "too few trials".
  std::string evidence;
};

Verdict verdict_on(const std::vector<RatePoint>& points);

/// The rule that verdict_on() follows, in words.
std::string verdict_rule();

}  // namespace flavjet
