#pragma once

#include <cstddef>
#include <vector>

#include "compare/results.hpp"
#include "plot/svg.hpp"

namespace flavjet {

/// Whether every algorithm gets a band of variations. More than two would hide each other.
inline bool has_band_for_each(const ComparisonPlan& plan) { return plan.names.size() <= 2; }

/// One histogram above its ratios to the reference, with titles and numbers, all inside `box`.
void draw_histogram(Svg& svg, const Results& results, std::size_t histogram, const Box& box);

/// The confusion matrices of all algorithms but the reference, in rows.
class MatrixGrid {
 public:
  explicit MatrixGrid(const Results& results);

  Xy size() const;
  void draw(Svg& svg, double top) const;

 private:
  const ComparisonPlan& plan_;
  std::vector<ConfusionMatrix> matrices_;
  Xy panel_{260, 0};
  std::size_t columns_ = 1;
};

}  // namespace flavjet
