#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.hpp"
#include "cli/options.hpp"
#include "generated.hpp"
#include "processor/fields.hpp"

namespace flavjet::generated {
namespace {

std::string roff(std::string_view text) { return replace_all(text, "-", "\\-"); }

std::string entry(const std::string& term, const std::string& text) {
  // A line that begins with either of these would be a request.
  const std::string lines = replace_all(replace_all('\n' + wrap(roff(text), 0, 78), "\n'", "\n\\&'"), "\n.", "\n\\&.");
  return fmt::format(".TP\n{}{}\n", term, lines);
}

std::string bold(std::string_view text) { return "\\fB" + roff(text) + "\\fR"; }

std::string option_entry(const OptionInfo& option) {
  std::vector<std::string> names;
  for (const std::string& spelling : option.spellings()) names.push_back(bold(spelling));
  const std::string value = option.takes_value() ? " \\fI" + option.value_name + "\\fR" : "";
  return entry(fmt::format("{}{}", fmt::join(names, ", "), value), option.description() + ".");
}

/// Which of the main command's options a subcommand has: those it has or those it lacks, whichever are fewer.
std::string shared_options(const CommandInfo& command) {
  const std::vector<OptionInfo> own = shown_options_of(command.command);
  std::vector<std::string> shared;
  std::vector<std::string> lacking;
  for (const OptionInfo& option : shown_options_of(jets_command)) {
    if ((option.commands & command.command) != 0) shared.push_back(bold("--" + option.name));
    if (std::ranges::count(own, option.name, &OptionInfo::name) == 0) lacking.push_back(bold("--" + option.name));
  }
  const std::string which = shared.size() < lacking.size()
                                ? "Of the main command's options it takes " + list_choices(shared, "and")
                                : "It takes all the main command's options but " + list_choices(lacking, "and");
  return wrap(which + ".", 0, 78) + "\nThese are its own, or differ:\n";
}

/// The main command's options by group, then what each subcommand adds or changes.
std::string options() {
  std::string text;
  std::string group;
  for (const OptionInfo& option : shown_options_of(jets_command)) {
    if (option.group != group) text += fmt::format(".SS {}\n", group = option.group);
    text += option_entry(option);
  }
  for (const CommandInfo& command : command_table()) {
    if (command.name.empty()) continue;
    text += fmt::format(".SS Options of {}\n{}", command.name, shared_options(command));
    for (const OptionInfo& option : shown_options_of(command.command)) {
      if ((option.commands & jets_command) == 0) text += option_entry(option);
    }
  }
  return text;
}

std::string repeatable_options() {
  std::vector<std::string> names;
  for (const OptionInfo& option : option_table()) {
    const std::string name = bold("--" + option.name);
    if (option.is_repeatable() && std::ranges::count(names, name) == 0) names.push_back(name);
  }
  return wrap(list_choices(names, "and"), 0, 78);
}

std::string fields() {
  std::string text;
  std::vector<std::string> names;
  for (const Field& field : field_table()) {
    names.push_back(bold(field.name));
    if (field.help.empty()) continue;
    text += entry(fmt::format("{}", fmt::join(names, ", ")), field.help + ".");
    names.clear();
  }
  return text;
}

std::string usual_fields(OutputFormat format) {
  std::vector<std::string> names;
  for (const Field* field : choose_fields("", {}, format)) names.push_back(field->name);
  return wrap(list_choices(names, "and"), 0, 78);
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
  return fill(".\\\" @NOTICE@\n" + outline, {{"@REPEATABLE@", repeatable_options()},
                                             {"@OPTIONS@\n", options()},
                                             {"@ALGORITHMS@\n", algorithms()},
                                             {"@FIELDS@\n", fields()},
                                             {"@CSV@", usual_fields(OutputFormat::csv)}});
}

}  // namespace flavjet::generated
