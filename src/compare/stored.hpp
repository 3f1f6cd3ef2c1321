#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "compare/comparison.hpp"
#include "write/json.hpp"

namespace flavjet {

/// A comparison with the settings that it was made under: what `-O json` writes and `--merge` reads.
struct StoredComparison {
  /// Empty, for settings that hold `algorithms`, `collider`, `jet_flavour`, `bins` and `differences`.
  explicit StoredComparison(Json all_settings);

  Json to_json() const;

  Json settings;
  Comparison comparison;
};

/// Throws FileError if a file is not a summary, or if its settings differ from the first one's.
StoredComparison merge_summaries(const std::vector<std::string>& paths);

}  // namespace flavjet
