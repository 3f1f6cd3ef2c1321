#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "compare/results.hpp"
#include "write/json.hpp"

namespace flavjet {

/// A comparison with the settings that it was made under: what `-O json` writes and `--merge` reads.
struct StoredComparison {
  static constexpr std::string_view format_name = "flavjet-compare";
  static constexpr int newest_version = 2;

  /// Empty, for settings that hold all that a ComparisonPlan needs. Throws a std::exception if they make no sense.
  StoredComparison(Json all_settings, std::size_t process_count);

  /// Reads a document that upgrade_summary() has seen. Throws as above.
  static StoredComparison from_json(const Json& json);
  /// For one with no event yet.
  void set_variations(const std::vector<std::string>& names);
  void set_scale(double scale);

  /// `results` are those of `processes`.
  void write(const Results& results, const std::function<void(std::string_view)>& to) const;

  Json settings;
  bool has_version_1_part = false;  ///< Which had no cross section, no groups and no Σwx.
  std::vector<Comparison> processes;

 private:
  void write_newest(const Results& results, const std::function<void(std::string_view)>& to) const;
};

}  // namespace flavjet
