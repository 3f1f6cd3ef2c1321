#include <fmt/format.h>

#include "base/text.hpp"
#include "cli/options.hpp"
#include "generated.hpp"

namespace flavjet::generated {
namespace {

std::string roff(std::string_view text) { return replace_all(text, "-", "\\-"); }

std::string entry(const std::string& term, const std::string& text) {
  return fmt::format(".TP\n{}\n{}\n", term, wrap(roff(text), 0, 78));
}

std::string option_entry(const OptionInfo& option, const std::string& remark) {
  std::vector<std::string> names;
  for (const std::string& spelling : option.spellings()) names.push_back("\\fB" + roff(spelling) + "\\fR");
  const std::string value = option.takes_value() ? " \\fI" + option.value_name + "\\fR" : "";
  return entry(fmt::format("{}{}", fmt::join(names, ", "), value), option.description() + "." + remark);
}

/// The main command's options by group, then what each subcommand adds or changes.
std::string options() {
  std::string text;
  std::string group;
  for (const OptionInfo& option : options_of(jets_command)) {
    if (option.group != group) text += fmt::format(".SS {}\n", group = option.group);
    std::vector<std::string> also;
    for (const CommandInfo& command : command_table()) {
      if (!command.name.empty() && (option.commands & command.command) != 0) also.push_back(command.name);
    }
    text += option_entry(option, also.empty() ? "" : " Also in " + list_choices(also, "and") + ".");
  }
  for (const CommandInfo& command : command_table()) {
    if (command.name.empty()) continue;
    text += fmt::format(".SS Options of {}\n", command.name);
    for (const OptionInfo& option : options_of(command.command)) {
      if ((option.commands & jets_command) == 0) text += option_entry(option, "");
    }
  }
  return text;
}

std::string key_entries(const std::vector<KeyInfo>& keys) {
  std::string text;
  for (const KeyInfo& key : keys) text += entry("\\fB" + key.name + "\\fR", key.description() + ".");
  return keys.empty() ? "" : ".RS\n" + text + ".RE\n";
}

std::string algorithms() {
  std::string text = key_entries(common_keys());
  for (const AlgorithmInfo& info : algorithm_table()) {
    text += entry("\\fB" + info.name + "\\fR", info.description() + " " + info.safety) + key_entries(info.keys);
  }
  return text;
}

}  // namespace

std::string manual(const std::string& outline) {
  return fill(".\\\" @NOTICE@\n" + outline, {{"@OPTIONS@\n", options()}, {"@ALGORITHMS@\n", algorithms()}});
}

}  // namespace flavjet::generated
