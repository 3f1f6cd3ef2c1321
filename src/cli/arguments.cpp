#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/error.hpp"
#include "base/text.hpp"
#include "words/words.hpp"

namespace flavjet {

namespace {

std::vector<std::string> subcommand_names(unsigned commands = all_commands) {
  std::vector<std::string> names;
  for (const CommandInfo& info : command_table()) {
    if (!info.name.empty() && (commands & info.command) != 0) names.push_back(info.name);
  }
  return names;
}

bool names_a_file(const std::string& word) {
  std::error_code error;
  return std::filesystem::exists(word, error) && !std::filesystem::is_directory(word, error);
}

/// Turns "help compare" into "compare --help".
void respell_help(std::vector<std::string>& words) {
  if (words.empty() || words.front() != "help" || names_a_file("help")) return;
  words.front() = "--help";
  if (words.size() == 1 || words[1].starts_with('-')) return;
  parse_choice(words[1], subcommand_names(), "what follows 'help'");
  std::swap(words[0], words[1]);
}

/// Takes the subcommand, if there is one, from the front of the words.
const CommandInfo& take_command(std::vector<std::string>& words) {
  respell_help(words);
  for (const CommandInfo& info : command_table()) {
    if (words.empty() || info.name.empty() || words.front() != info.name) continue;
    words.erase(words.begin());
    if (words.size() == 1) respell_help(words);
    return info;
  }
  return command_table().front();
}

}  // namespace

Arguments Arguments::of(std::vector<std::string> words) {
  const CommandInfo& command = take_command(words);
  return {command, words};
}

Arguments::Arguments(const CommandInfo& command, const std::vector<std::string>& words)
    : OptionValues(options_of(command.command)),
      command_(&command),
      first_word_(words.empty() ? "" : words.front()),
      wants_short_help_(std::ranges::count(words, "--help") == 0) {
  const OtherWords others = read_words(words, *this);
  files_ = others.operands;
  for (const std::string& spelling : others.unknown_options) {
    refuse_option_of_other_command(spelling);
    refuse_unknown(spelling);
  }
  if (command_->operands.empty() && !files_.empty()) {
    throw UsageError(
        fmt::format("flavjet {} reads no file, so {} is out of place", command_->name, quote(files_.front())));
  }
  if (!has("help") && !has("version")) read_config_files();
}

void Arguments::read_config_files() {
  for (const std::string& path : all("config")) {
    if (path.empty()) throw UsageError("--config needs a value");
    if (path == "-" && !command_->operands.empty() && std::ranges::count(inputs(), path) > 0) {
      throw UsageError("stdin cannot hold both the events and --config");
    }
    config_files_.read(path, *command_);
  }
  std::erase_if(config_files_.values,
                [this](const auto& entry) { return has(entry.first) && !option(entry.first).is_repeatable(); });
  for (const auto& [name, values] : config_files_.values) {
    std::vector<std::string> texts;
    for (const ConfigValue& value : values) texts.push_back(value.text);
    add(name, texts);
  }
}

void Arguments::refuse_option_of_other_command(const std::string& spelling) const {
  const unsigned owners = owners_of(spelling);
  if (owners == 0) return;
  std::string hint;
  for (const std::string& file : files_) hint = hint.empty() ? subcommand_hint(file, owners) : hint;
  throw UsageError(fmt::format("{} is an option of {}, not of '{}'.{}", spelling, list_commands(owners),
                               command_->full_name(), hint));
}

/// A sentence, if this FILE is none, and looks like one of these subcommands, misspelt or out of place.
std::string Arguments::subcommand_hint(const std::string& file, unsigned commands) const {
  if (names_a_file(file)) return {};
  std::vector<std::string> names = subcommand_names(commands);
  if (commands == all_commands) names.emplace_back("help");
  const bool is_exact = std::ranges::count(names, file) > 0;
  if (!command_->name.empty()) return is_exact && file != "help" ? " A run takes one subcommand." : "";
  const std::string spelling = is_exact ? "" : suggest(file, names);
  if (!is_exact && spelling.empty()) return {};
  return spelling + (file == first_word_ ? "" : " A subcommand must come first.");
}

void Arguments::refuse_subcommand_as_file() const {
  for (const std::string& file : files_) {
    if (std::error_code error; file == "-" || std::filesystem::exists(file, error)) continue;
    const std::string hint = subcommand_hint(file, all_commands);
    if (!hint.empty()) throw FileError(fmt::format("{}: there is no such file.{}", file, hint));
  }
}

Settings Arguments::settings() const {
  Settings settings(*this, inputs());
  settings.reports_cross_section = has("summary") || command_->command == compare_command;
  return settings;
}

}  // namespace flavjet
