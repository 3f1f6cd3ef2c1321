#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "options/jet_settings.hpp"
#include "read/read_options.hpp"

namespace flavjet {

/// The checked options of a run over files.
struct Settings : JetSettings {
  /// Throws UsageError.
  Settings(const OptionValues& values, std::vector<std::string> paths);

  ReadOptions read;
  std::vector<std::string> inputs;
  std::int64_t skip;
  std::optional<std::int64_t> max_events;
  bool skip_bad;
  std::vector<std::string> weight_patterns;
  bool find_groups;
  bool stack;
  std::vector<double> cross_sections;  ///< In pb, one for each process, if the user gives them.
  int threads;

  // What the caller does with the results.
  bool waits_for_groups = false;
  bool reports_cross_section = false;
};

/// The values of --cross-section, which must be one for each process, or none.
std::vector<double> given_cross_sections(const OptionValues& values, std::size_t processes);

}  // namespace flavjet
