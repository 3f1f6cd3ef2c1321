#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "cli/options.hpp"
#include "generated.hpp"

namespace flavjet::generated {
namespace {

constexpr std::string_view outline = R"sh(# @NOTICE@

# Whether the subcommand is this one; 'jets' stands for none.
function __flavjet_in
    set -l first (commandline -opc)[2]
    contains -- "$first" @SUBCOMMANDS@; or set first jets
    test $first = $argv[1]
end

function __flavjet_algorithm
    set -l spec (string replace -r -- '^(--algorithm=|-a)' '' (commandline -ct))
    set -l settled (string replace -r -- '[^:]*$' '' "$spec")
    switch "$spec"
@KEYS@        case '*'
@ALGORITHMS@    end
end

function __flavjet_items
    set -l settled (string replace -ra -- '^--[-a-z]+=|[^,+]*$' '' (commandline -ct))
    printf '%s\n' "$settled"$argv
end

@OPTIONS@)sh";

std::string in_quotes(std::string_view text) { return fmt::format("'{}'", replace_all(text, "'", "\\'")); }

std::string rule(const CommandInfo& command, const OptionInfo& option) {
  std::string text =
      fmt::format("complete -c flavjet -n '__flavjet_in {}'", command.name.empty() ? "jets" : command.name);
  for (const std::string& spelling : option.spellings())
    text += spelling.starts_with("--") ? " -l " + spelling.substr(2) : " -s " + spelling.substr(1);
  if (option.takes_value()) text += option.kind == ValueKind::file ? " -r" : " -x";
  if (option.kind == ValueKind::algorithm) text += " -a '(__flavjet_algorithm)'";
  if (completes_items(option)) {
    text += fmt::format(" -a '(__flavjet_items {})'", fmt::join(option.choices, " "));
  } else if (!option.choices.empty()) {
    text += fmt::format(" -a '{}'", fmt::join(option.choices, " "));
  }
  return text + " -d " + in_quotes(option.brief()) + '\n';
}

}  // namespace

std::string fish_completion() {
  std::string keys;
  std::string algorithms;
  for (const AlgorithmInfo& info : algorithm_table()) {
    keys += fmt::format("        case '{}:*'\n            printf '%s\\n' $settled{{{}}}\n", info.name,
                        fmt::join(key_completions(info), ","));
    algorithms += fmt::format("            printf '%s\\t%s\\n' {} {}\n", info.name, in_quotes(info.summary));
  }
  std::string subcommands;
  std::string options;
  for (const CommandInfo& command : command_table()) {
    subcommands += command.name + ' ';
    if (!command.name.empty())
      options += fmt::format("complete -c flavjet -n __fish_is_first_arg -a {} -d {}\n", command.name,
                             in_quotes(command.summary));
    for (const OptionInfo& option : shown_options_of(command.command)) options += rule(command, option);
  }
  return fill(outline, {{"@SUBCOMMANDS@", std::string(trim(subcommands))},
                        {"@ALGORITHMS@", algorithms},
                        {"@KEYS@", keys},
                        {"@OPTIONS@", options}});
}

}  // namespace flavjet::generated
