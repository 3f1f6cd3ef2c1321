#pragma once

#include <string>
#include <vector>

namespace flavjet {

enum class OutputFormat { csv, tsv, json, jsonl, table, yoda, hdf5, hepmc };

/// In the order of the enumerators.
inline const std::vector<std::string> output_format_names{"csv",   "tsv",  "json", "jsonl",
                                                          "table", "yoda", "hdf5", "hepmc"};

constexpr bool is_delimited(OutputFormat format) { return format == OutputFormat::csv || format == OutputFormat::tsv; }
constexpr bool is_json(OutputFormat format) { return format == OutputFormat::json || format == OutputFormat::jsonl; }

}  // namespace flavjet
