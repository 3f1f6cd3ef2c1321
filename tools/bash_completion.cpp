#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "cli/options.hpp"
#include "generated.hpp"

namespace flavjet::generated {
namespace {

constexpr std::string_view bash_outline = R"sh(# shellcheck shell=bash
# @NOTICE@

_flavjet() {
  # Bash breaks words at ':' and '=', so take them from the line itself.
  local line=${COMP_LINE:0:COMP_POINT} words subcommand='' settled='' candidates='' candidate
  read -ra words <<<"$line"
  [[ $line == *[[:space:]] ]] && words+=('')
  local current=${words[-1]} previous=${words[-2]}
  ((${#words[@]} > 2)) && [[ ' @SUBCOMMANDS@ ' == *" ${words[1]} "* ]] && subcommand=${words[1]}
  if [[ $current == --*=* ]]; then
    previous=${current%%=*} settled=${current%%=*}= current=${current#*=}
  fi

  COMPREPLY=()
  case $subcommand:$previous in
    *:-a | *:--algorithm)
      compopt -o nospace 2>/dev/null
      case $current in
@KEYS@        *:*) ;;
        *) candidates='@ALGORITHMS@' ;;
      esac
      [[ $current == *:* ]] && settled+=${current%:*}: current=${current##*:}
      ;;
@VALUES@    *)
      if [[ $current == -* ]]; then
        case $subcommand in
@OPTIONS@        esac
      else
        ((${#words[@]} == 2)) && mapfile -t COMPREPLY < <(compgen -W '@SUBCOMMANDS@' -- "$current")
        compopt -o filenames 2>/dev/null
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$current")
        return
      fi
      ;;
  esac

  for candidate in $candidates; do
    [[ $candidate == "$current"* ]] || continue
    candidate=$settled$candidate
    # Bash replaces only what follows the last break that has been typed.
    local typed=$settled$current breaks=${COMP_WORDBREAKS//[^:=]/}
    [[ -n $breaks && $typed == *["$breaks"]* ]] && typed=${typed%["$breaks"]*} candidate=${candidate:${#typed}+1}
    COMPREPLY+=("$candidate")
  done
}

complete -F _flavjet flavjet
)sh";

std::string value_case(const CommandInfo& command, const OptionInfo& option) {
  std::vector<std::string> patterns;
  for (const std::string& spelling : option.spellings()) patterns.push_back(command.name + ':' + spelling);
  const std::string action = option.kind == ValueKind::file
                                 ? "compopt -o default 2>/dev/null"
                                 : fmt::format("candidates='{}'", fmt::join(option.choices, " "));
  const char* const last_item = R"sh( settled+=${current%"${current##*[,+]}"} current=${current##*[,+]})sh";
  return fmt::format("    {}) {}{} ;;\n", fmt::join(patterns, " | "), action, completes_items(option) ? last_item : "");
}

}  // namespace

std::string bash_completion() {
  std::string keys;
  std::string algorithms;
  for (const AlgorithmInfo& info : algorithm_table()) {
    keys += fmt::format("        {}:*) candidates='{}' ;;\n", info.name, fmt::join(key_completions(info), " "));
    algorithms += info.name + ' ';
  }
  std::string subcommands;
  std::string values;
  std::string options;
  for (const CommandInfo& command : command_table()) {
    subcommands += command.name + ' ';
    std::vector<std::string> names;
    for (const OptionInfo& option : shown_options_of(command.command)) {
      names.push_back("--" + option.name);
      if (option.takes_value() && option.kind != ValueKind::algorithm) values += value_case(command, option);
    }
    options += fmt::format("          '{}') candidates='{}' ;;\n", command.name, fmt::join(names, " "));
  }
  return fill(bash_outline, {{"@SUBCOMMANDS@", std::string(trim(subcommands))},
                             {"@ALGORITHMS@", std::string(trim(algorithms))},
                             {"@KEYS@", keys},
                             {"@VALUES@", values},
                             {"@OPTIONS@", options}});
}

}  // namespace flavjet::generated
