#pragma once

#include <string>
#include <vector>

#include "plot/svg.hpp"

namespace flavjet {

struct Axis {
  double low = 0;
  double high = 1;  ///< If it equals `low`, the axis has no ticks.
  bool logarithmic = false;
  std::string label{};
  bool numbered = true;

  /// 0 at `low` and 1 at `high`; kept finite far outside.
  double fraction(double value) const;

  /// A logarithmic axis with room for all the positive values.
  static Axis around(const std::vector<double>& values, std::string label);
};

/// A frame in a drawing, and the map from data to pixels inside it.
struct Axes {
  Box box;
  Axis x;
  Axis y;

  Xy at(double x_value, double y_value) const {
    return {box.left + box.width * x.fraction(x_value), box.bottom() - box.height * y.fraction(y_value)};
  }

  /// The frame, ticks, numbers and labels. The last two need up to 100 pixels to the left and 50 below.
  void draw(Svg& svg) const;
};

}  // namespace flavjet
