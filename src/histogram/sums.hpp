#pragma once

#include <qd/dd_real.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "event/momentum.hpp"

namespace flavjet {

/// Sums are double-double, so that adding parts gives the same digits as one run over the whole.
using Sum = dd_real;

/// A sum that has overflowed is infinite or NaN from then on.
inline bool is_finite(const Sum& sum) { return std::isfinite(sum.x[0]); }
inline constexpr const char* overflow_cause = "a sum of weights, or of their squares, overflows";

/// Sums for the ratio of two weighted counts, a over b. Groups of events are the independent samples, not jets,
/// and the error allows for a and b coming from the same ones.
struct RatioSums {
  enum Term : std::size_t { a, b, aa, ab, bb, term_count };

  void add_group(std::int64_t entries, double x, double y) {
    if (entries != 0 || y != 0) *this += {entries, {x, y, x * x, x * y, y * y}};
  }

  void scale(double factor) {
    for (std::size_t term = 0; term < term_count; ++term) terms[term] *= term <= b ? factor : square(factor);
  }

  RatioSums& operator+=(const RatioSums& other) {
    count += other.count;
    for (std::size_t term = 0; term < term_count; ++term) terms[term] += other.terms[term];
    return *this;
  }

  bool is_finite() const { return flavjet::is_finite(terms[aa]) && flavjet::is_finite(terms[bb]); }
  double weight() const { return to_double(terms[a]); }
  double weight_error() const { return std::sqrt(to_double(terms[aa])); }

  /// Not finite if b is 0.
  double ratio() const { return weight() / to_double(terms[b]); }
  double ratio_error() const {
    const double r = ratio();
    const double variance = to_double(terms[aa] - 2 * r * terms[ab] + square(r) * terms[bb]);
    return std::sqrt(std::max(variance, 0.0)) / std::abs(to_double(terms[b]));
  }

  std::int64_t count = 0;  ///< Of a, unweighted.
  std::array<Sum, term_count> terms{};
};

struct WeightedCount {
  WeightedCount& operator+=(const WeightedCount& other) {
    count += other.count;
    weight += other.weight;
    return *this;
  }

  std::int64_t count = 0;
  Sum weight = 0.0;
};

}  // namespace flavjet
