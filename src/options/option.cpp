#include "options/option.hpp"

#include <array>

#include <fmt/format.h>

#include "algorithms/keys.hpp"
#include "read/read_options.hpp"
#include "select/select.hpp"

namespace flavjet {

std::vector<std::string> OptionInfo::spellings() const {
  std::vector<std::string> all;
  if (letter != 0) all.push_back({'-', letter});
  all.push_back("--" + name);
  if (!alias.empty()) all.push_back("--" + alias);
  return all;
}

std::string OptionInfo::description() const {
  std::string text = help;
  if (kind == ValueKind::choice) text += fmt::format(" [{}]", join(choices, "|"));
  if (!fallback.empty()) text += fmt::format(" (default: {})", fallback);
  return text;
}

std::vector<OptionInfo> jet_options() {
  using enum ValueKind;
  // clang-format off
  return {
    {jets_command | explain_command | calls, "Jets", "algorithm", 'a', algorithm, "SPEC",
     "The algorithm, as NAME[:KEY=VALUE]...; repeat it for several, and see --list", "ifn"},
    {compare_command, "Jets", "algorithm", 'a', algorithm, "SPEC",
     "The algorithm, as NAME[:KEY=VALUE]...; repeat it, with the reference first (default: antikt, ifn, cmp and flavkt, or what suits --exclusive)"},
    {irc_command, "Jets", "algorithm", 'a', algorithm, "SPEC", "The algorithm, as NAME[:KEY=VALUE]...; repeat it for several", "ifn"},
    {retag_command, "Jets", "algorithm", 'a', algorithm, "SPEC", "The algorithm whose labels the routine is to find, as NAME[:KEY=VALUE]...", "ifn"},
    {event_commands | calls, "Jets", "radius", 'R', text, "R", "Jet radius", fmt::format("{}", ClusteringSetup{}.radius)},
    {all_commands | calls, "Jets", "ee", 0, none, "", "Use e+e- distances: energies and angles"},
    {all_commands | calls, "Jets", "exclusive", 0, text, "N", "Cluster to exactly N jets"},
    {all_commands | calls, "Jets", "ycut", 0, text, "Y", "With --ee, cluster until a distance is above Y times the squared energy (Durham's y_cut)"},
    {jet_commands | calls, "Jets", "ptmin", 0, text, "GEV", fmt::format("Least jet pt (default: {} in inclusive pp)", usual_jet_cut(Collider::pp))},
    {retag_command, "Jets", "ptmin", 0, text, "GEV", fmt::format("Least pt of a jet that gets a label (default: {} in inclusive pp)", usual_ptmin_of_retag)},
    {event_commands | calls, "Jets", "emin", 0, text, "GEV", fmt::format("Least jet energy (default: {} in inclusive e+e-)", usual_jet_cut(Collider::ee))},
    {event_commands | calls, "Jets", "ymax", 0, text, "Y", "Largest jet |rapidity|"},
    {event_commands | calls, "Jets", "etamax", 0, text, "ETA", "Largest jet |pseudorapidity|; it acts after labelling"},
    {event_commands | calls, "Jets", "jets", 0, choice, "WHICH", "Put the labels on each algorithm's own jets, or on the stable ones that an experiment sees", "own", {"own", "stable"}},
    {jet_commands | calls, "Jets", "flavours", 0, hinted, "WHICH",
     "all, letters from duscbt, or auto: all in partons, only b in hadrons", "auto", {"auto", "all", "b", "bc", "c"}, "flavors"},
    {retag_command, "Jets", "flavours", 0, hinted, "WHICH", "b, c or bc", "bc", {"b", "bc", "c"}, "flavors"},
    {all_commands | calls, "Jets", "scheme", 0, choice, "NAME", "How flavours add; ghost and cone take any unless this is given", name_of(ClusteringSetup{}.scheme, scheme_names), scheme_names},
    {event_commands | calls, "Jets", "softdrop", 0, text, "KEYS", "How soft drop grooms a jet, for mg, zg, the prongs and the like; as KEY=VALUE[:KEY=VALUE]", fmt::format("zcut={}:beta={}", SoftDrop{}.zcut, SoftDrop{}.beta)},
  };
  // clang-format on
}

std::vector<OptionInfo> lepton_options() {
  using enum ValueKind;
  const BosonCuts cuts;
  // clang-format off
  return {
    {jet_commands | calls, "Leptons", "leptons", 0, choice, "WHAT", "Whether prompt e and mu, with their photons, are clustered", "keep", {"keep", "remove"}},
    {retag_command, "Leptons", "leptons", 0, choice, "WHAT", "Whether prompt e and mu, with their photons, are clustered", "remove", {"keep", "remove"}},
    {event_commands | calls, "Leptons", "dress", 0, text, "R", "Prompt photons within R of a prompt lepton belong to it", fmt::format("{}", LeptonSettings{}.dress)},
    {event_commands | python_call, "Leptons", "select", 0, hinted, "BOSON",
     fmt::format("Keep events with one candidate, and cluster them without its leptons; z[:KEY=VALUE]... has ptmin={}, etamax={}, mmin={} and mmax={}, and w has the first two, met={} and mtmin={}",
                 cuts.ptmin, cuts.etamax, cuts.mmin, cuts.mmax, cuts.met, cuts.mtmin), "", {"z", "w"}},

  };
  // clang-format on
}

std::vector<OptionInfo> input_options() {
  using enum ValueKind;
  const Selection selection;
  const auto with_commas = [](const std::vector<int>& codes) { return join(codes, ","); };
  // clang-format off
  std::vector<OptionInfo> options{
    {event_commands | calls, "Input", "level", 0, choice, "NAME", "What to cluster of a record; hadron undoes the decays of heavy hadrons, and primary those of all hadrons", name_of(selection.level, level_names), level_names},
    {event_commands | calls, "Input", "ignore", 0, list, "PDG,...", "Particles to leave out, either sign; the word neutrinos stands for the default, prompt-neutrinos for those from no hadron or tau, and none for no particle", with_commas(selection.ignored), {"none", "neutrinos", "prompt-neutrinos"}},
    {event_commands | calls, "Input", "status", 0, list, "N,...", "The status codes that mean final", with_commas(selection.final_statuses)},
    {event_commands | calls, "Input", "units", 0, choice, "UNIT", "Override the input's momentum unit", "", {"gev", "mev"}},
    {event_commands, "Input", "input-format", 'i', choice, "FORMAT", "Input format", "auto", format_names},
    {event_commands, "Input", "columns", 0, text, "NAME,...",
     "A particle list's columns, from px py pz E pt y eta phi m pdg event weight status, with - for one to pass over (default: its header, else px,py,pz,E,pdg)"},
    {event_commands, "Input", "events", 'n', text, "N", "Stop after N events"},
    {event_commands, "Input", "skip", 0, text, "N", "Pass over the first N events"},
    {event_commands | python_call, "Input", "skip-bad", 0, none, "", "Report a bad event, count it and go on"},

    {event_commands, "Weights", "weight", 0, text, "NAME", "Use this weight, not the nominal one"},
    {event_commands, "Weights", "weights", 0, repeated, "PATTERN", "Carry the variations that match a shell pattern; repeat it for more"},
    {event_commands, "Weights", "list-weights", 0, none, "", "Print the names of the input's weights"},
    {event_commands, "Weights", "groups", 0, choice, "WHICH", "Whether an event and its counter-events are one sample in the errors", "auto", {"auto", "none"}},
    {event_commands, "Weights", "cross-section", 0, text, "PB", "Override the input's cross section; with --stack, one for each input, with commas"},
    {event_commands, "Weights", "stack", 0, none, "", "Take each input as a process of its own, and add them"},
  };
  // clang-format on
  for (OptionInfo& option : options) {
    constexpr std::array about_samples{"events", "weights", "groups", "cross-section", "stack"};
    if (std::ranges::count(about_samples, option.name) > 0) option.hidden_in = explain_command;
  }
  return options;
}

std::vector<OptionInfo> engine_options() {
  using enum ValueKind;
  // clang-format off
  return {
    {all_commands | python_call, "General", "threads", 'j', text, "N", "Threads; the output is the same for any N (default: the cores, at most 8)"},
    {event_commands, "General", "reader", 0, choice, "NAME", "Cross-check: read HepMC with the HepMC3 library", "fast", {"fast", "library"}},
    {event_commands | python_call, "General", "engine", 0, choice, "NAME", "Cross-check: cluster with FastJet, or by brute force", "fast", engine_names},
  };
  // clang-format on
}

std::vector<OptionInfo> shared_options_of(Command command) {
  std::vector<OptionInfo> options;
  for (const auto& group : {jet_options(), lepton_options(), input_options(), engine_options()}) {
    for (const OptionInfo& option : group) {
      if ((option.commands & command) != 0) options.push_back(option);
    }
  }
  return options;
}

}  // namespace flavjet
