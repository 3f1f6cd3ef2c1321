#pragma once

#include <string>
#include <vector>

#include "cli/config_files.hpp"
#include "cli/options.hpp"
#include "run/settings.hpp"

namespace flavjet {

/// The command line and its --config files: a subcommand, its options and its FILEs.
class Arguments : public OptionValues {
 public:
  /// Without the program's name. Throws UsageError, or FileError if a --config cannot be read.
  static Arguments of(std::vector<std::string> words);

  const CommandInfo& command() const { return *command_; }

  /// -h, and not --help.
  bool wants_short_help() const { return wants_short_help_; }

  /// What counts of the --config files. The getters include it.
  const ConfigFiles& config_files() const { return config_files_; }

  /// The FILEs, or "-" if there are none.
  std::vector<std::string> inputs() const { return files_.empty() ? std::vector<std::string>{"-"} : files_; }

  /// For a command that reads events. Throws UsageError.
  Settings settings() const;

  /// Throws FileError for a FILE that does not exist and seems meant as a subcommand.
  void refuse_subcommand_as_file() const;

 private:
  Arguments(const CommandInfo& command, const std::vector<std::string>& words);

  void read_config_files();
  void refuse_option_of_other_command(const std::string& spelling) const;
  std::string subcommand_hint(const std::string& file, unsigned commands) const;

  const CommandInfo* command_;
  std::string first_word_;
  bool wants_short_help_;
  std::vector<std::string> files_;
  ConfigFiles config_files_;
};

}  // namespace flavjet
