#pragma once

#include <string>

#include "compare/results.hpp"
#include "write/json.hpp"
#include "write/output.hpp"
#include "write/table.hpp"

namespace flavjet {

/// Without `has_spectrum`, they leave out the flavour of the spectrum.
std::string comparison_tables(const Results& results, bool has_spectrum);

/// A row of CSV or TSV for each algorithm, histogram, weight and bin.
void write_histogram_rows(const Results& results, OutputFormat format, Output& output);

/// The text that YODA 1 and 2 both read.
void write_yoda(const Results& results, Output& output);

/// Throws UsageError if two algorithms or two histograms would have one path in it.
void check_yoda_paths(const ComparisonPlan& plan);

/// An SVG of the histograms and their ratios. The spectrum alone comes with the confusion matrices.
std::string plot_comparison(const Results& results, const Json& settings);

}  // namespace flavjet
