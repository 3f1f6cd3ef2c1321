#include "cli/options.hpp"

#include "histogram/observables.hpp"

namespace flavjet {
namespace {

std::string observable_names() {
  std::vector<std::string> names;
  for (const Observable& observable : observable_table()) names.push_back(observable.name);
  return list_choices(names, "and");
}

std::vector<OptionInfo> comparison_options() {
  using enum ValueKind;
  // clang-format off
  return {
    {compare_command, "Comparison", "jet-flavour", 0, choice, "QUARK", "The flavour whose spectrum is shown", "b",
     {"d", "u", "s", "c", "b", "t"}, "jet-flavor"},
    {compare_command, "Comparison", "bins", 0, text, "BINS",
     "Edges of the spectrum in GeV: A,B,C..., or N:LOW:HIGH, or N:LOW:HIGH:log (default: 10 logarithmic bins from the jet cut)"},
    {compare_command, "Comparison", "hist", 0, repeated, "SPEC",
     "A histogram; 'VALUE [if TEST [and TEST]...] [times VALUE]: BINS', such as 'm(b1+b2): 8:0:400' or 'mg(b)/pt(b) if pt(b) > 30: 10:0:0.5'. "
     "A VALUE is observables and numbers joined by * and /. A TEST is an object that must exist, VALUE < NUMBER or VALUE > NUMBER; times multiplies the weight. Observables are " + observable_names() +
     ". Objects are j1, b2, g1..., bb1 or cc1 for a jet with that flavour in both prongs, j or b for each in turn, l1, l2, V, and sums. Repeat it for more"},
    {compare_command, "Comparison", "scale", 0, text, "X", "Multiply the histograms by X, such as a branching ratio or a K factor"},
    {compare_command, "Comparison", "leading", 0, text, "N", "Count only each algorithm's N hardest jets"},
    {compare_command, "Comparison", "differences", 0, none, "", "List the jets whose labels differ from the reference's"},
    {compare_command, "Comparison", "merge", 0, none, "", "Add up the FILEs, which are summaries written with -O json"},

    {explain_command, "Event", "event", 0, text, "N", "Which event, from 0, as in the event column (default: the first)"},
    {explain_command, "Event", "all-steps", 0, none, "", "List every step that touches flavour, not only those that decide a label, and every splitting"},
  };
  // clang-format on
}

std::vector<OptionInfo> make_options() {
  std::vector<OptionInfo> options;
  for (const auto& more :
       {jet_options(), lepton_options(), comparison_options(), irc_options(), input_options(), output_options()})
    options.insert(options.end(), more.begin(), more.end());
  for (OptionInfo& option : options) {
    constexpr std::array idle_or_refused{"ymax",   "etamax",  "jets",         "softdrop",      "select", "columns",
                                         "weight", "weights", "list-weights", "cross-section", "stack",  "reader"};
    if (std::ranges::count(idle_or_refused, option.name) > 0) option.hidden_in |= retag_command;
  }
  return options;
}

}  // namespace

const std::vector<CommandInfo>& command_table() {
  static const std::vector<CommandInfo> table{
      {jets_command,
       "",
       "[FILE...]",
       "Cluster events into jets, and give each jet an infrared and collinear safe flavour",
       {"flavjet events.hepmc.gz > jets.csv", "flavjet -a ifn -a cmp -R 0.8 --ptmin 100 -O jsonl < events.lhe",
        "flavjet --ee --exclusive 2 -a ifn:base=ca --flavours bc events.hepmc"},
       {"algorithm", "radius", "ee", "exclusive", "ptmin", "jets", "flavours", "leptons", "level", "events", "format",
        "output"}},
      {compare_command,
       "compare",
       "[FILE...]",
       "Show how algorithms differ over a sample",
       {"flavjet compare -a antikt -a ifn -a cmp --plot compare.svg events.hepmc",
        "flavjet compare --select z --jets stable --flavours bc -a cone -a ifn -a cmp events.hepmc",
        "flavjet compare --merge part1.json part2.json"},
       {"algorithm", "radius", "ee", "ptmin", "jets", "flavours", "select", "hist", "merge", "weights", "output",
        "plot"}},
      {explain_command,
       "explain",
       "[FILE...]",
       "Show why the jets of one event have their flavours",
       {"flavjet explain -a ifn --event 17 --plot event.svg events.hepmc"},
       {"algorithm", "radius", "ee", "ptmin", "flavours", "event", "all-steps", "level", "format", "plot"}},
      irc_command_info(),
      {retag_command,
       "retag",
       "[FILE...]",
       "Copy HepMC so that a tag of its heavy hadrons finds safe labels",
       {"flavjet retag -a ifn events.hepmc.gz | rivet -a ATLAS_2024_I2771257 -o ifn.yoda /dev/stdin"},
       {"algorithm", "radius", "ee", "exclusive", "ptmin", "flavours", "leptons", "events", "output", "summary"}},
  };
  return table;
}

const std::vector<OptionInfo>& option_table() {
  static const std::vector<OptionInfo> table = make_options();
  return table;
}

std::vector<OptionInfo> options_of(Command command) {
  std::vector<OptionInfo> options = option_table();
  std::erase_if(options, [command](const OptionInfo& option) { return (option.commands & command) == 0; });
  return options;
}

std::vector<OptionInfo> shown_options_of(Command command) {
  std::vector<OptionInfo> options = options_of(command);
  std::erase_if(options, [command](const OptionInfo& option) { return (option.hidden_in & command) != 0; });
  return options;
}

unsigned owners_of(const std::string& spelling) {
  unsigned owners = 0;
  for (const OptionInfo& info : option_table()) owners |= info.is_spelled(spelling) ? info.commands : 0;
  return owners;
}

std::string list_commands(unsigned commands) {
  std::vector<std::string> names;
  for (const CommandInfo& info : command_table()) {
    if ((commands & info.command) != 0) names.push_back(quote(info.full_name()));
  }
  return list_choices(names, "and");
}

}  // namespace flavjet
