#include "cli/help.hpp"

#include <fmt/format.h>

#include "algorithms/table.hpp"
#include "base/text.hpp"
#include "crosscheck/fastjet_adapter.hpp"
#include "read/hepmc/library.hpp"

namespace flavjet {
namespace {

constexpr std::size_t page_width = 100;

std::string entry(const std::string& term, const std::string& text, std::size_t indent) {
  return fmt::format("{:<{}}{}\n", term + ' ', indent, wrap(text, indent, page_width));
}

std::string key_entries(const std::vector<KeyInfo>& keys) {
  std::string text;
  for (const KeyInfo& key : keys) text += entry("        " + key.name, key.description(), 20);
  return text;
}

}  // namespace

std::string help_text(const CommandInfo& command, bool is_short) {
  std::string text = fmt::format("{}.\n\nUsage: {}\n\nExamples:\n", command.summary,
                                 trim(fmt::format("{} [OPTIONS] {}", command.full_name(), command.operands)));
  for (const std::string& example : command.examples) text += "  " + example + '\n';
  if (command.command == retag_command) {
    text += "\nA FILE is HepMC3 or HepMC2, which may be compressed. No FILE, or -, is stdin.\n";
  } else if (!command.operands.empty()) {
    text +=
        "\nA FILE is HepMC, LHE, HEPEVT or a particle list, which may be compressed, or a ROOT file.\nNo FILE, or -, "
        "is stdin.\n";
  }
  if (command.name.empty()) {
    text += "\nSubcommands, each with its own --help:\n";
    for (const CommandInfo& other : command_table()) {
      if (!other.name.empty()) text += entry("  " + other.name, other.summary, 29);
    }
  }
  std::string group;
  for (const OptionInfo& option : shown_options_of(command.command)) {
    if (is_short && std::ranges::count(command.common_options, option.name) == 0) continue;
    const std::string heading = is_short ? "The most common options; --help has all" : option.group;
    if (heading != group) text += fmt::format("\n{}:\n", group = heading);
    const std::string letter = option.letter != 0 ? fmt::format("-{}, ", option.letter) : "    ";
    text += entry(fmt::format("  {}--{} {}", letter, option.name, option.value_name), option.description(), 29);
  }
  std::vector<std::string> names;
  for (const AlgorithmInfo& info : algorithm_table()) names.push_back(info.name);
  return text + fmt::format("\nAlgorithms: {}. More in 'man flavjet'.\n", list_choices(names, "and"));
}

std::string algorithm_list() {
  std::string text;
  for (const AlgorithmInfo& info : algorithm_table()) {
    text += entry(info.name, info.description(), 8);
    text += entry("", info.safety, 8) + key_entries(info.keys) + '\n';
  }
  return text + "Keys of every algorithm:\n" + key_entries(common_keys()) +
         "\nWrite keys after the name: -a ifn:alpha=1:R=0.8. Orders are powers of alpha_s; 'flavjet irc' runs the "
         "tests.\n";
}

std::string flavjet_version() { return FLAVJET_VERSION; }

std::string version_text() {
  return fmt::format("flavjet {}\nFastJet {}\nHepMC3 {}\n", flavjet_version(), fastjet_version(), hepmc3_version());
}

}  // namespace flavjet
