#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "algorithms/table.hpp"
#include "cli/config_files.hpp"
#include "cli/options.hpp"

namespace flavjet {

/// The command line and its --config files, split into options. The getters take an option's long name, fall back on
/// its declared default, and throw UsageError for a value that is not allowed. Of repeats, the last one counts.
class Arguments {
 public:
  /// Without the program's name. Throws UsageError, or FileError if a --config cannot be read.
  explicit Arguments(std::vector<std::string> words);

  const CommandInfo& command() const { return *command_; }

  /// What counts of the --config files. The getters include it.
  const ConfigFiles& config_files() const { return config_files_; }

  /// The declaration of one of this command's options.
  const OptionInfo& option(const std::string& name) const;

  /// The FILEs, or "-" if there are none.
  std::vector<std::string> inputs() const { return files_.empty() ? std::vector<std::string>{"-"} : files_; }

  bool has(const std::string& name) const { return given_.contains(name); }

  /// Throws FileError for a FILE that does not exist and seems meant as a subcommand.
  void refuse_subcommand_as_file() const;

  /// Refuses any other option, and gives `reason`.
  void allow_only(const std::vector<std::string>& names, const std::string& reason) const;

  std::vector<std::string> all(const std::string& name) const;
  std::optional<std::string> text(const std::string& name) const;
  std::optional<double> number(const std::string& name, const Range& range) const;
  std::optional<std::int64_t> integer(const std::string& name, std::int64_t least, std::int64_t most = INT64_MAX) const;

  /// The items of all its comma-separated values.
  std::vector<std::string> items(const std::string& name) const;

  /// The position among the declared choices, in any letter case.
  std::optional<std::size_t> choice(const std::string& name) const;

  template <class Enum>
  Enum enumerator(const std::string& name) const {
    return static_cast<Enum>(choice(name).value_or(0));
  }

 private:
  void read_config_files();
  [[noreturn]] void refuse_unknown(const std::string& word) const;
  std::string subcommand_hint(const std::string& file, unsigned commands) const;

  const CommandInfo* command_;
  std::string first_word_;
  std::vector<OptionInfo> options_;
  std::map<std::string, std::vector<std::string>> given_;
  std::vector<std::string> files_;
  ConfigFiles config_files_;
};

std::int64_t parse_integer(std::string_view text, std::int64_t least, std::int64_t most, std::string_view what);

}  // namespace flavjet
