#pragma once

#include <string>
#include <vector>

#include "options/option.hpp"

namespace flavjet {

struct CommandInfo {
  Command command;
  std::string name;  ///< Empty for the main command.
  std::string operands;
  std::string summary;
  std::vector<std::string> examples;
  std::vector<std::string> common_options;  ///< Those that -h shows.

  /// "flavjet" or "flavjet compare".
  std::string full_name() const { return name.empty() ? "flavjet" : "flavjet " + name; }
};

const std::vector<CommandInfo>& command_table();
const std::vector<OptionInfo>& option_table();
std::vector<OptionInfo> options_of(Command command);
/// Those for its help, manual and completions.
std::vector<OptionInfo> shown_options_of(Command command);

/// The commands that have an option of this spelling, as bits.
unsigned owners_of(const std::string& spelling);

/// "'flavjet compare' and 'flavjet irc'".
std::string list_commands(unsigned commands);

/// The part of those tables that only `flavjet irc` has.
CommandInfo irc_command_info();
std::vector<OptionInfo> irc_options();

/// The groups "Output" and "General", which end the table.
std::vector<OptionInfo> output_options();

}  // namespace flavjet
