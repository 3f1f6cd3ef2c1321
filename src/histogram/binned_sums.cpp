#include "histogram/binned_sums.hpp"

#include <algorithm>
#include <tuple>

namespace flavjet {

RatioSums BinnedSums::over_reference(std::size_t series, std::size_t bin, std::size_t weight) const {
  const auto& own = at(series, bin, weight).terms;
  const auto& reference = at(0, bin, weight).terms;
  return {count(series, bin),
          {own[BinSums::w], reference[BinSums::w], own[BinSums::w2], own[BinSums::w_times_reference],
           reference[BinSums::w2]}};
}

bool BinnedSums::are_finite() const {
  for (std::size_t i = 0; i < sums_.size(); ++i) {
    if (i / weights_ % bins_ != bins_ - 1 && !std::ranges::all_of(sums_[i].terms, is_finite)) return false;
  }
  return true;
}

BinnedSums& BinnedSums::operator+=(const BinnedSums& other) {
  for (std::size_t i = 0; i < counts_.size(); ++i) counts_[i] += other.counts_[i];
  for (std::size_t i = 0; i < sums_.size(); ++i) {
    for (std::size_t term = 0; term < BinSums::term_count; ++term) sums_[i].terms[term] += other.sums_[i].terms[term];
  }
  return *this;
}

void BinnedSums::scale(double factor) {
  for (BinSums& sums : sums_) {
    for (std::size_t term = 0; term < BinSums::term_count; ++term)
      sums.terms[term] *= term < BinSums::w2 ? factor : square(factor);
  }
}

void GroupFills::add_event(const std::vector<Fill>& fills, double weight, const std::vector<double>& variations) {
  for (const Fill& fill : fills) pending_.push_back({fill, weights_.size()});
  weights_.push_back(weight);
  weights_.insert(weights_.end(), variations.begin(), variations.end());
  weight_count_ = 1 + variations.size();
}

bool GroupFills::end_group(std::vector<BinnedSums>& histograms) {
  bool all_fit = true;
  const auto place = [](const Pending& one) { return std::tuple(one.fill.histogram, one.fill.bin, one.fill.series); };
  std::ranges::stable_sort(pending_, {}, place);
  for (std::size_t i = 0; i < pending_.size();) {
    const auto [histogram, bin, series] = place(pending_[i]);
    if (i == 0 || pending_[i - 1].fill.histogram != histogram || pending_[i - 1].fill.bin != bin)
      reference_.assign(weight_count_, 0);
    BinSums* const sums = &histograms[histogram].at(series, bin, 0);
    own_.assign(weight_count_, 0);
    for (; i < pending_.size() && place(pending_[i]) == std::tuple(histogram, bin, series); ++i) {
      ++histograms[histogram].count(series, bin);
      const double x = pending_[i].fill.x;
      for (std::size_t k = 0; k < weight_count_; ++k) {
        const double weight = pending_[i].fill.factor * weights_[pending_[i].first_weight + k];
        own_[k] += weight;
        sums[k].terms[BinSums::wx] += weight * x;
        sums[k].terms[BinSums::wx2] += weight * x * x;
      }
    }
    if (series == 0) reference_ = own_;
    for (std::size_t k = 0; k < weight_count_; ++k) {
      sums[k].terms[BinSums::w] += own_[k];
      sums[k].terms[BinSums::w2] += square(own_[k]);
      sums[k].terms[BinSums::w_times_reference] += own_[k] * reference_[k];
      all_fit = all_fit && is_finite(sums[k].terms[BinSums::w2]) && is_finite(sums[k].terms[BinSums::wx2]);
    }
  }
  pending_.clear();
  weights_.clear();
  return all_fit;
}

}  // namespace flavjet
