#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "histogram/fill.hpp"
#include "histogram/sums.hpp"

namespace flavjet {

/// The sums of one bin, for one series and one weight. Squares and products are those of whole groups.
struct BinSums {
  enum Term : std::size_t { w, wx, wx2, w2, w_times_reference, term_count };
  std::array<Sum, term_count> terms{};
};

/// One histogram, for each series and each weight. Series 0 is the reference, and weight 0 the nominal one.
class BinnedSums {
 public:
  BinnedSums(std::size_t series, std::size_t bins, std::size_t weights)
      : bins_(bins), weights_(weights), counts_(series * bins), sums_(series * bins * weights) {}

  std::int64_t& count(std::size_t series, std::size_t bin) { return counts_[series * bins_ + bin]; }
  std::int64_t count(std::size_t series, std::size_t bin) const { return counts_[series * bins_ + bin]; }
  BinSums& at(std::size_t series, std::size_t bin, std::size_t weight) {
    return sums_[(series * bins_ + bin) * weights_ + weight];
  }
  const BinSums& at(std::size_t series, std::size_t bin, std::size_t weight) const {
    return sums_[(series * bins_ + bin) * weights_ + weight];
  }

  RatioSums over_reference(std::size_t series, std::size_t bin, std::size_t weight) const;

  /// Of all but the last bin, the total, whose squares an old summary may lack.
  bool are_finite() const;

  BinnedSums& operator+=(const BinnedSums& other);
  void scale(double factor);

 private:
  std::size_t bins_;
  std::size_t weights_;
  std::vector<std::int64_t> counts_;
  std::vector<BinSums> sums_;
};

/// Holds the fills of a group until it ends, since its weights add in each bin before they are squared.
class GroupFills {
 public:
  void add_event(const std::vector<Fill>& fills, double weight, const std::vector<double>& variations);
  /// False if a sum has overflowed.
  bool end_group(std::vector<BinnedSums>& histograms);

 private:
  struct Pending {
    Fill fill;
    std::size_t first_weight;
  };

  std::vector<Pending> pending_;
  std::vector<double> weights_;
  std::size_t weight_count_ = 1;
  std::vector<double> own_;
  std::vector<double> reference_;
};

}  // namespace flavjet
