#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "base/text.hpp"

namespace flavjet {

/// The ways in. They are bits, so that an option can belong to several.
enum Command : unsigned {
  jets_command = 1,
  compare_command = 2,
  explain_command = 4,
  irc_command = 8,
  retag_command = 16,
  python_call = 32,
  library_call = 64
};
/// Those that report on jets, and so share defaults that retag does not.
inline constexpr unsigned jet_commands = jets_command | compare_command | explain_command;
inline constexpr unsigned event_commands = jet_commands | retag_command;
inline constexpr unsigned all_commands = event_commands | irc_command;
inline constexpr unsigned calls = python_call | library_call;

/// In GeV. It is below the cuts of nearly all routines.
inline constexpr double usual_ptmin_of_retag = 10;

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
  unsigned hidden_in = 0;  ///< Commands that accept it, so that one line of options serves all, but make no use of it.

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

// The options of every way in, by the groups of --help. Their defaults come from the structs that they fill.

std::vector<OptionInfo> jet_options();
std::vector<OptionInfo> lepton_options();
/// "Input" and "Weights".
std::vector<OptionInfo> input_options();
/// The threads and the cross-checks.
std::vector<OptionInfo> engine_options();

/// All of those that a way in has.
std::vector<OptionInfo> shared_options_of(Command command);

}  // namespace flavjet
