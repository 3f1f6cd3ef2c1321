#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"

namespace flavjet {

/// As bits, so that an option can belong to several.
enum Command : unsigned { jets_command = 1, compare_command = 2, explain_command = 4, irc_command = 8 };
inline constexpr unsigned event_commands = jets_command | compare_command | explain_command;
inline constexpr unsigned all_commands = event_commands | irc_command;

struct CommandInfo {
  Command command;
  std::string name;  ///< Empty for the main command.
  std::string operands;
  std::string summary;
  std::vector<std::string> examples;

  /// "flavjet" or "flavjet compare".
  std::string full_name() const { return name.empty() ? "flavjet" : "flavjet " + name; }
};

enum class ValueKind {
  none,  ///< A flag.
  text,
  repeated,  ///< Free text; each repeat is one more value, and commas do not split it. `choices` are suggestions.
  choice,    ///< One of `choices`.
  list,      ///< Comma-separated, and repeats add up. `choices` are suggestions.
  hinted,    ///< Free text; `choices` are suggestions.
  file,
  algorithm,  ///< Repeatable.
};

/// One option. The parser, --help, the manual and the completions all read these.
struct OptionInfo {
  unsigned commands;
  std::string group;
  std::string name;
  char letter;
  ValueKind kind;
  std::string value_name;
  std::string help;
  std::string fallback{};  ///< The value if the option is not given.
  std::vector<std::string> choices{};
  std::string alias{};

  bool takes_value() const { return kind != ValueKind::none; }

  /// Whether a repeat adds to the earlier values. Otherwise it replaces them.
  bool is_repeatable() const {
    return kind == ValueKind::repeated || kind == ValueKind::list || kind == ValueKind::algorithm;
  }

  /// "-a", "--algorithm", and any alias.
  std::vector<std::string> spellings() const;

  bool is_spelled(const std::string& spelling) const { return std::ranges::count(spellings(), spelling) > 0; }

  /// The help up to its first aside.
  std::string brief() const { return std::string(trim(help.substr(0, help.find_first_of(";(")))); }

  /// The help, with the default.
  std::string description() const;
};

const std::vector<CommandInfo>& command_table();
const std::vector<OptionInfo>& option_table();
std::vector<OptionInfo> options_of(Command command);

/// The commands that have an option of this spelling, as bits.
unsigned owners_of(const std::string& spelling);

/// "'flavjet compare' and 'flavjet irc'".
std::string list_commands(unsigned commands);

/// The part of those tables that only `flavjet irc` has.
CommandInfo irc_command_info();
std::vector<OptionInfo> irc_options();

/// The groups "Output" and "General", which end the table.
std::vector<OptionInfo> output_options();

/// In the order of the enumerators of Level and Engine.
inline const std::vector<std::string> level_names{"hadron", "parton", "final"};
inline const std::vector<std::string> engine_names{"fast", "fastjet", "brute"};

}  // namespace flavjet
