#pragma once

#include <string>

#include "histogram/spec.hpp"

namespace flavjet {

/// Puts a histogram's spec into symbols.
class HistogramLabels {
 public:
  enum class Markup { svg, tex, plain };

  HistogramLabels(const HistogramSpec& spec, Markup markup) : spec_(spec), markup_(markup) {}

  /// The value, with its unit.
  std::string x() const;
  std::string x_unit() const;

  /// dσ/dx, with its unit.
  std::string y_in_pb() const;

  /// That of a bin over its width, where the weights are in `unit`: "pb/GeV", say. Empty if there is none.
  std::string y_unit(const std::string& unit) const;
  /// That of a whole bin.
  std::string total_unit(const std::string& unit) const;

  /// The tests and the factor on the weights, which the axes do not show. Not for TeX.
  std::string conditions() const;

 private:
  std::string of(const Object& sum) const;
  std::string of(const Value& value) const;
  std::string with_gev(const std::string& unit, int power) const;
  std::string as_maths(const std::string& text) const { return markup_ == Markup::tex ? '$' + text + '$' : text; }

  const HistogramSpec& spec_;
  Markup markup_;
};

}  // namespace flavjet
