#pragma once

#include <string>
#include <vector>

#include "explain/explanation.hpp"
#include "plot/axes.hpp"

namespace flavjet {

/// SVG path data.
struct Outline {
  std::string inside;
  std::string edge;
};

/// Where an axis of φ should begin, within π of 0, so that its ends cut through as little of the jets as they can.
/// It is 0 if that cuts none.
double lowest_azimuth(const Explanation& explanation);

/// The region of each jet on axes of y (or θ) and φ: whatever is within R of its axis or next to one of its
/// constituents. Where two jets claim a place, the one with the nearest constituent has it.
std::vector<Outline> jet_outlines(const Explanation& explanation, const Account& account, const Axes& axes);

}  // namespace flavjet
