#pragma once

#include <string>
#include <vector>

#include "explain/explanation.hpp"
#include "plot/axes.hpp"

namespace flavjet {

/// As a physicist writes it, for Svg::text(): a Greek letter, a subscript, a bar and a charge.
std::string particle_symbol(int pdg);

/// The axes of an event display: y or θ, and φ.
struct Window {
  Axis polar;
  Axis around;
};

/// All of φ, or for an event of a few particles just where they are.
Window display_window(const Explanation& explanation);

/// SVG path data.
struct Outline {
  std::string inside;
  std::string edge;
};

/// How far a jet's region reaches around each constituent.
inline constexpr double next_to = 0.1;

/// The region of each jet on axes of y (or θ) and φ: whatever is within R of its axis or next to one of its
/// constituents. Where two jets claim a place, the one with the nearest constituent has it.
std::vector<Outline> jet_outlines(const Explanation& explanation, const Account& account, const Axes& axes);

}  // namespace flavjet
