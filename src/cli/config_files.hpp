#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "cli/options.hpp"
#include "cli/toml_entries.hpp"

namespace flavjet {

/// What the files of --config ask of one command.
struct ConfigFiles {
  /// A later file adds to the repeatable options of an earlier one, and overrides the rest.
  /// Throws UsageError or FileError.
  void read(const std::string& path, const CommandInfo& command);

  /// Further lines for an error message: where the files set the options that it is about.
  std::string places_of(const std::vector<Culprit>& culprits) const;

  std::map<std::string, std::vector<ConfigValue>> values;  ///< By the options' long names.
  std::vector<std::string> warnings;
};

}  // namespace flavjet
