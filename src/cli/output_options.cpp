#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/options.hpp"
#include "processor/fields.hpp"

namespace flavjet {

std::vector<OptionInfo> output_options() {
  using enum ValueKind;
  // clang-format off
  std::vector<OptionInfo> options{
    {jets_command, "Output", "format", 'O', choice, "FORMAT",
     "Output format; by default a table on a terminal, else by the suffix of -o, else csv", "", {"csv", "tsv", "json", "jsonl", "table", "hdf5"}},
    {compare_command, "Output", "format", 'O', choice, "FORMAT",
     "Output format; by default by the suffix of -o, else table", "", {"table", "json", "csv", "tsv", "yoda"}},
    {explain_command, "Output", "format", 'O', choice, "FORMAT",
     "Output format; by default by the suffix of -o, else table", "", {"table", "json"}},
    {irc_command, "Output", "format", 'O', choice, "FORMAT",
     "Output format; by default by the suffix of -o, else table", "", {"table", "csv", "tsv", "json"}},
    {all_commands, "Output", "output", 'o', file, "FILE", "Write to FILE, which appears only when complete; .gz and .zst compress it"},
    {compare_command | explain_command | irc_command, "Output", "plot", 0, file, "FILE.svg", "Draw the result"},
    {jets_command, "Output", "fields", 0, hinted, "NAME,...",
     fmt::format("Choose and order the columns or keys; a leading + adds to the usual ones. They are: {}", fmt::join(field_names(), " ")), "", field_names()},
    {jets_command, "Output", "particle-fields", 0, list, "NAME,...",
     "Add to each particle in JSON or HDF5: id, and origin, which is 54 for a c hadron from a b hadron, 5 for a b hadron, 4 for a c hadron, 15 for a prompt tau, or 0", "", {"id", "origin"}},
    {jets_command, "Output", "max-particles", 0, text, "N", "The particles that HDF5 keeps of each jet, hardest first", "100"},
    {jets_command, "Output", "constituents", 0, none, "", "Add each jet's particles: ids in a record, or rows from 1"},
    {jets_command, "Output", "no-header", 0, none, "", "Leave out the header line"},
    {jets_command, "Output", "precision", 0, text, "N", "Significant digits (default: 10; three decimals in a table)"},
    {event_commands, "Output", "summary", 0, file, "FILE", "Write settings, counts, sums of weights and citations as JSON"},

    {all_commands, "General", "config", 0, file, "FILE", "Read options from a TOML file; its keys are their long names, as in ptmin = 30"},
    {all_commands, "General", "quiet", 'q', none, "", "No banner, progress or warnings"},
    {all_commands, "General", "list", 0, none, "", "List the algorithms, their keys and their safety"},
    {all_commands, "General", "version", 0, none, "", "Show the versions of flavjet, FastJet and HepMC3"},
    {all_commands, "General", "help", 'h', none, "", "Show the options; -h shows only the most common"},
  };
  // clang-format on
  const std::vector<OptionInfo> engine = engine_options();
  options.insert(std::ranges::find(options, "quiet", &OptionInfo::name), engine.begin(), engine.end());
  return options;
}

}  // namespace flavjet
