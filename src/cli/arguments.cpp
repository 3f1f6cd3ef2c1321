#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <filesystem>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"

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

Arguments::Arguments(std::vector<std::string> words) : command_(&take_command(words)) {
  options_ = options_of(command_->command);
  if (!words.empty()) first_word_ = words.front();

  CLI::App parser;
  parser.set_help_flag();
  parser.allow_extras();
  parser.add_option("FILE", files_);
  for (const OptionInfo& info : options_) {
    const std::string names = fmt::format("{}", fmt::join(info.spellings(), ","));
    if (info.takes_value()) {
      parser.add_option(names)->take_all();
    } else {
      parser.add_flag(names)->disable_flag_override();
    }
  }
  try {
    std::ranges::reverse(words);
    parser.parse(words);
  } catch (const CLI::ArgumentMismatch& error) {
    // CLI11's own words, which begin with the option's name, are obscure.
    const std::string text = error.what();
    const std::string name = text.substr(0, text.find_first_of(": "));
    throw UsageError(name.starts_with("--") ? name + " needs a value"
                                            : fmt::format("the flag {} takes no value", quote(name)));
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  for (const std::string& word : parser.remaining()) {
    if (word != "--") refuse_unknown(word);
  }
  for (const OptionInfo& info : options_) {
    const CLI::Option& parsed = *parser.get_option("--" + info.name);
    if (parsed.count() > 0) given_[info.name] = parsed.results();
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
    std::vector<std::string>& all = given_[name];
    auto before_typed = all.begin();
    for (const ConfigValue& value : values) before_typed = all.insert(before_typed, value.text) + 1;
  }
}

void Arguments::refuse_unknown(const std::string& word) const {
  const std::string typed = word.substr(0, word.find('='));
  if (const unsigned owners = owners_of(typed); owners != 0) {
    std::string hint;
    for (const std::string& file : files_) hint = hint.empty() ? subcommand_hint(file, owners) : hint;
    throw UsageError(fmt::format("{} is an option of {}, not of '{}'.{}", typed, list_commands(owners),
                                 command_->full_name(), hint));
  }
  std::vector<std::string> known;
  known.reserve(options_.size());
  for (const OptionInfo& info : options_) known.push_back("--" + info.name);
  throw UsageError(
      fmt::format("there is no option {}.{}", quote(typed), typed.size() > 2 ? suggest(typed, known) : ""));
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

const OptionInfo& Arguments::option(const std::string& name) const {
  const auto found = std::ranges::find(options_, name, &OptionInfo::name);
  if (found == options_.end()) throw std::logic_error("undeclared option " + name);
  return *found;
}

void Arguments::allow_only(const std::vector<std::string>& names, const std::string& reason) const {
  for (const auto& [name, values] : given_) {
    if (name != "config" && std::ranges::find(names, name) == names.end())
      throw UsageError(fmt::format("{}, so --{} is out of place", reason, name));
  }
}

std::vector<std::string> Arguments::all(const std::string& name) const {
  if (has(name)) return given_.at(name);
  const std::string& fallback = option(name).fallback;
  return fallback.empty() ? std::vector<std::string>{} : std::vector{fallback};
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  const std::vector<std::string> values = all(name);
  if (values.empty()) return std::nullopt;
  if (values.back().empty()) throw UsageError(fmt::format("--{} needs a value", name));
  return values.back();
}

std::optional<double> Arguments::number(const std::string& name, const Range& range) const {
  const auto value = text(name);
  return value ? std::optional(parse_number(*value, range, "--" + name)) : std::nullopt;
}

std::optional<std::int64_t> Arguments::integer(const std::string& name, std::int64_t least, std::int64_t most) const {
  const auto value = text(name);
  return value ? std::optional(parse_integer(*value, least, most, "--" + name)) : std::nullopt;
}

std::vector<std::string> Arguments::items(const std::string& name) const {
  std::vector<std::string> items;
  for (const std::string& value : all(name)) {
    for (const std::string_view item : split(value, ',')) items.emplace_back(trim(item));
  }
  return items;
}

std::optional<std::size_t> Arguments::choice(const std::string& name) const {
  const auto value = text(name);
  return value ? std::optional(parse_choice(lower_case(*value), option(name).choices, "--" + name)) : std::nullopt;
}

std::int64_t parse_integer(std::string_view text, std::int64_t least, std::int64_t most, std::string_view what) {
  const auto value = to_integer(text);
  if (value && *value >= least && *value <= most) return *value;
  const std::string range = most < INT_MAX ? fmt::format(" from {} to {}", least, most)
                            : least >= 0   ? fmt::format(" of at least {}", least)
                                           : "";
  throw UsageError(fmt::format("{} must be an integer{}, not {}", what, range, quote(text)));
}

}  // namespace flavjet
