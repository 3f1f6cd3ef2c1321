#pragma once

#include <vector>

#include "compare/results.hpp"
#include "plot/svg.hpp"

namespace flavjet {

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
