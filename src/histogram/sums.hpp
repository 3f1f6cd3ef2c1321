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

/// Sums over events for the ratio of two weighted counts, a over b. Events are the independent samples, not jets,
/// and the error allows for a and b coming from the same ones.
struct RatioSums {
  enum Term : std::size_t { a, b, aa, ab, bb, term_count };

  void add_event(double event_weight, int in_a, int in_b) {
    if (in_a == 0 && in_b == 0) return;
    const double x = event_weight * in_a;
    const double y = event_weight * in_b;
    *this += {in_a, {x, y, x * x, x * y, y * y}};
  }

  RatioSums& operator+=(const RatioSums& other) {
    count += other.count;
    for (std::size_t term = 0; term < term_count; ++term) terms[term] += other.terms[term];
    return *this;
  }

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
