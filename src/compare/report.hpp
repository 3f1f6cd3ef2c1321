#pragma once

#include <string>

#include "compare/comparison.hpp"

namespace flavjet {

std::string comparison_tables(const Comparison& comparison);

/// An SVG of the spectra, their ratios and the confusion matrices.
std::string plot_comparison(const Comparison& comparison);

}  // namespace flavjet
