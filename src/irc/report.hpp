#pragma once

#include <string>

#include "irc/check.hpp"
#include "irc/scan.hpp"
#include "write/table.hpp"

namespace flavjet {

std::string report_rates(const ScanPlan& plan, const ScanResult& result, OutputFormat format);

/// An SVG of the rate against lnptmax, with a panel for each class.
std::string plot_rates(const ScanPlan& plan, const std::vector<RateCurve>& curves);

std::string report_check(const TestPlan& plan, const CheckResult& result, OutputFormat format);

/// An SVG of the counter-example that the report shows for each algorithm.
std::string plot_counter_examples(const TestPlan& plan, const CheckResult& result);

// How the report of an interrupted run is marked. In JSON it has "partial": true.

inline std::string marked_table(const std::string& table, bool partial) {
  return partial ? table + "\nThis report is partial: the run was interrupted.\n" : table;
}

/// The first row is the header. The mark is a last column, since a comment would stop most readers of CSV.
inline std::string marked_delimited(std::vector<TableRow> rows, OutputFormat format, bool partial) {
  std::string text;
  for (TableRow& row : rows) {
    if (partial) row.emplace_back(text.empty() ? "partial" : "true");
    text += delimited_row(row, format, 1);
  }
  return text;
}

}  // namespace flavjet
