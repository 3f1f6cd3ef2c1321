#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "cli/options.hpp"
#include "generated.hpp"

namespace flavjet::generated {
namespace {

constexpr std::string_view zsh_outline = R"sh(#compdef flavjet
# @NOTICE@

_flavjet_algorithm() {
  local -a keys algorithms=(
@ALGORITHMS@  )
  case $PREFIX in
@KEYS@    *:*) return 1 ;;
    *) _describe algorithm algorithms -S : -q; return ;;
  esac
  compset -P '*:'
  compadd -Q -S '' -- $keys
}

_flavjet_items() {
  compset -P '*[,+]'
  compadd -S , -q -- "$@"
}

_flavjet() {
  local subcommand
  local -a subcommands=(
@SUBCOMMANDS@  )
  if (( CURRENT > 2 && ${subcommands[(I)${(b)words[2]}:*]} )); then
    subcommand=$words[2]
    shift words
    (( CURRENT-- ))
  elif (( CURRENT == 2 )) && [[ $PREFIX != -* ]]; then
    _describe subcommand subcommands
  fi
  case $subcommand in
@OPTIONS@  esac
}

_flavjet "$@"
)sh";

std::string in_zsh_quotes(std::string_view text) { return fmt::format("'{}'", replace_all(text, "'", "'\\''")); }

std::string action_for(const OptionInfo& option) {
  if (option.kind == ValueKind::algorithm) return "_flavjet_algorithm";
  if (option.kind == ValueKind::file) return "_files";
  if (completes_items(option)) return fmt::format(" _flavjet_items {}", fmt::join(option.choices, " "));
  return option.choices.empty() ? " " : fmt::format("({})", fmt::join(option.choices, " "));
}

std::string specs(const OptionInfo& option) {
  std::string help = option.brief();
  for (const char* special : {"[", "]", ":"}) help = replace_all(help, special, std::string("\\") + special);
  const std::string action = action_for(option);
  std::string text;
  for (const std::string& spelling : option.spellings()) {
    const std::string joint = !option.takes_value() ? "" : spelling.starts_with("--") ? "=" : "+";
    const std::string value = option.takes_value() ? fmt::format(":{}:{}", option.value_name, action) : "";
    text += fmt::format(" \\\n        {}", in_zsh_quotes(fmt::format("*{}{}[{}]{}", spelling, joint, help, value)));
  }
  return text;
}

}  // namespace

std::string zsh_completion() {
  std::string keys;
  std::string algorithms;
  for (const AlgorithmInfo& info : algorithm_table()) {
    keys += fmt::format("    {}:*) keys=({}) ;;\n", info.name, fmt::join(key_completions(info), " "));
    algorithms += fmt::format("    {}\n", in_zsh_quotes(info.name + ':' + info.summary));
  }
  std::string subcommands;
  std::string options;
  for (const CommandInfo& command : command_table()) {
    if (!command.name.empty())
      subcommands += fmt::format("    {}\n", in_zsh_quotes(command.name + ':' + command.summary));
    options += fmt::format("    '{}')\n      _arguments -s -S", command.name);
    for (const OptionInfo& option : shown_options_of(command.command)) options += specs(option);
    options += command.operands.empty() ? " ;;\n" : " \\\n        '*:file:_files' ;;\n";
  }
  return fill(zsh_outline,
              {{"@SUBCOMMANDS@", subcommands}, {"@ALGORITHMS@", algorithms}, {"@KEYS@", keys}, {"@OPTIONS@", options}});
}

}  // namespace flavjet::generated
