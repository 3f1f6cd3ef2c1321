#include "cli/options.hpp"

#include <fmt/format.h>

#include "algorithms/table.hpp"
#include "histogram/observables.hpp"
#include "read/read_options.hpp"

namespace flavjet {
namespace {

std::string observable_names() {
  std::vector<std::string> names;
  for (const Observable& observable : observable_table()) names.push_back(observable.name);
  return list_choices(names, "and");
}

std::vector<OptionInfo> make_options() {
  using enum ValueKind;
  // clang-format off
  std::vector<OptionInfo> options{
    {jets_command | explain_command, "Jets", "algorithm", 'a', algorithm, "SPEC",
     "The algorithm, as NAME[:KEY=VALUE]...; repeat it for several, and see --list", "ifn"},
    {compare_command, "Jets", "algorithm", 'a', algorithm, "SPEC",
     "The algorithm, as NAME[:KEY=VALUE]...; repeat it, with the reference first (default: antikt, ifn, cmp and flavkt, or what suits --exclusive)"},
    {irc_command, "Jets", "algorithm", 'a', algorithm, "SPEC", "The algorithm, as NAME[:KEY=VALUE]...; repeat it for several", "ifn"},
    {event_commands, "Jets", "radius", 'R', text, "R", "Jet radius", "0.4"},
    {all_commands, "Jets", "ee", 0, none, "", "Use e+e- distances: energies and angles"},
    {all_commands, "Jets", "exclusive", 0, text, "N", "Cluster to exactly N jets"},
    {all_commands, "Jets", "ycut", 0, text, "Y", "With --ee, cluster until a distance is above Y times the squared energy (Durham's y_cut)"},
    {event_commands, "Jets", "ptmin", 0, text, "GEV", "Least jet pt (default: 20 in inclusive pp)"},
    {event_commands, "Jets", "emin", 0, text, "GEV", "Least jet energy (default: 5 in inclusive e+e-)"},
    {event_commands, "Jets", "ymax", 0, text, "Y", "Largest jet |rapidity|"},
    {event_commands, "Jets", "etamax", 0, text, "ETA", "Largest jet |pseudorapidity|; it acts after labelling"},
    {event_commands, "Jets", "jets", 0, choice, "WHICH", "Put the labels on each algorithm's own jets, or on the stable ones that an experiment sees", "own", {"own", "stable"}},
    {event_commands, "Jets", "flavours", 0, hinted, "WHICH",
     "all, letters from duscbt, or auto: all in partons, only b in hadrons", "auto", {"auto", "all", "b", "bc", "c"}, "flavors"},
    {all_commands, "Jets", "scheme", 0, choice, "NAME", "How flavours add; ghost and cone take any unless this is given", "net", scheme_names()},

    {event_commands, "Leptons", "leptons", 0, choice, "WHAT", "Whether prompt e and mu, with their photons, are clustered", "keep", {"keep", "remove"}},
    {event_commands, "Leptons", "dress", 0, text, "R", "Prompt photons within R of a prompt lepton belong to it", "0.1"},
    {event_commands, "Leptons", "select", 0, hinted, "BOSON",
     "Keep events with one candidate, and cluster them without its leptons; z[:KEY=VALUE]... has ptmin=20, etamax=2.4, mmin=71 and mmax=111, and w has the first two, met=25 and mtmin=40", "", {"z", "w"}},

    {compare_command, "Comparison", "jet-flavour", 0, choice, "QUARK", "The flavour whose spectrum is shown", "b",
     {"d", "u", "s", "c", "b", "t"}, "jet-flavor"},
    {compare_command, "Comparison", "bins", 0, text, "BINS",
     "Edges of the spectrum in GeV: A,B,C..., or N:LOW:HIGH, or N:LOW:HIGH:log (default: 10 logarithmic bins from the jet cut)"},
    {compare_command, "Comparison", "hist", 0, repeated, "SPEC",
     "A histogram; 'OBSERVABLE [if OBJECT]: BINS', such as 'm(b1+b2): 8:0:400' or 'pt(V) if b1: 0,20,50'. Observables are " + observable_names() +
     "; objects are j1, b2, g1..., j or b for each in turn, l1, l2, V, and sums. Repeat it for more"},
    {compare_command, "Comparison", "leading", 0, text, "N", "Count only each algorithm's N hardest jets"},
    {compare_command, "Comparison", "differences", 0, none, "", "List the jets whose labels differ from the reference's"},
    {compare_command, "Comparison", "merge", 0, none, "", "Add up the FILEs, which are summaries written with -O json"},

    {explain_command, "Event", "event", 0, text, "N", "Which event, from 0, as in the event column (default: the first)"},
  };
  const std::vector<OptionInfo> after_irc{
    {event_commands, "Input", "level", 0, choice, "NAME", "What to cluster of a record; hadron undoes heavy hadrons' decays", "hadron", level_names},
    {event_commands, "Input", "ignore", 0, list, "PDG,...", "Particles to leave out, either sign; the word neutrinos stands for the default, and none for no particle", "12,14,16", {"none", "neutrinos"}},
    {event_commands, "Input", "status", 0, list, "N,...", "The status codes that mean final", "1"},
    {event_commands, "Input", "units", 0, choice, "UNIT", "Override the input's momentum unit", "", {"gev", "mev"}},
    {event_commands, "Input", "input-format", 'i', choice, "FORMAT", "Input format", "auto", format_names},
    {event_commands, "Input", "columns", 0, text, "NAME,...",
     "A particle list's columns, from px py pz E pt y eta phi m pdg event weight status, with - for one to pass over (default: its header, else px,py,pz,E,pdg)"},
    {event_commands, "Input", "events", 'n', text, "N", "Stop after N events"},
    {event_commands, "Input", "skip", 0, text, "N", "Pass over the first N events"},
    {event_commands, "Input", "skip-bad", 0, none, "", "Report a bad event, count it and go on"},

    {event_commands, "Weights", "weight", 0, text, "NAME", "Use this weight, not the nominal one"},
    {event_commands, "Weights", "weights", 0, repeated, "PATTERN", "Carry the variations that match a shell pattern; repeat it for more"},
    {event_commands, "Weights", "list-weights", 0, none, "", "Print the names of the input's weights"},
    {event_commands, "Weights", "groups", 0, choice, "WHICH", "Whether an event and its counter-events are one sample in the errors", "auto", {"auto", "none"}},
    {event_commands, "Weights", "cross-section", 0, text, "PB", "Override the input's cross section; with --stack, one for each input, with commas"},
    {event_commands, "Weights", "stack", 0, none, "", "Take each input as a process of its own, and add them"},
  };
  // clang-format on
  for (const auto& more : {irc_options(), after_irc, output_options()})
    options.insert(options.end(), more.begin(), more.end());
  return options;
}

}  // namespace

std::vector<std::string> OptionInfo::spellings() const {
  std::vector<std::string> all;
  if (letter != 0) all.push_back({'-', letter});
  all.push_back("--" + name);
  if (!alias.empty()) all.push_back("--" + alias);
  return all;
}

std::string OptionInfo::description() const {
  std::string text = help;
  if (kind == ValueKind::choice) text += fmt::format(" [{}]", fmt::join(choices, "|"));
  if (!fallback.empty()) text += fmt::format(" (default: {})", fallback);
  return text;
}

const std::vector<CommandInfo>& command_table() {
  static const std::vector<CommandInfo> table{
      {jets_command,
       "",
       "[FILE...]",
       "Cluster events into jets, and give each jet an infrared and collinear safe flavour",
       {"flavjet events.hepmc.gz > jets.csv", "flavjet -a ifn -a cmp -R 0.8 --ptmin 100 -O jsonl < events.lhe",
        "flavjet --ee --exclusive 2 -a ifn:base=ca --flavours bc events.hepmc"}},
      {compare_command,
       "compare",
       "[FILE...]",
       "Show how algorithms differ over a sample",
       {"flavjet compare -a antikt -a ifn -a cmp --plot compare.svg events.hepmc",
        "flavjet compare --select z --jets stable --flavours bc -a cone -a ifn -a cmp events.hepmc",
        "flavjet compare --merge part1.json part2.json"}},
      {explain_command,
       "explain",
       "[FILE...]",
       "Show why the jets of one event have their flavours",
       {"flavjet explain -a ifn --event 17 --plot event.svg events.hepmc"}},
      irc_command_info(),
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
