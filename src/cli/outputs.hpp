#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "write/output.hpp"
#include "write/table.hpp"

namespace flavjet {

/// By -O, else by the suffix of -o, else the command's usual one.
OutputFormat output_format(const Arguments& arguments);

/// Everything that a run writes. All are opened at the start, so that a bad path does not waste the run.
struct Outputs {
  /// Throws UsageError if an output is also an input or another output.
  Outputs(const Arguments& arguments, const std::vector<std::string>& inputs);

  void commit();

  OutputFormat format;  ///< Declared first: finding it checks the paths, before any is opened.
  Output main;
  std::optional<Output> summary;
  std::optional<Output> plot;
  std::optional<Output> failures;
};

}  // namespace flavjet
