#include "cli/options.hpp"
#include "irc/sampling/emission_class.hpp"

namespace flavjet {

CommandInfo irc_command_info() {
  return {irc_command,
          "irc",
          "",
          "Test infrared and collinear safety numerically",
          {"flavjet irc --check -a flavkt:omega=0 -a flavkt",
           "flavjet irc -a antikt -a ifn --emissions IDS --trials 100000 --plot irc.svg",
           "flavjet irc -a cmp:a=0.5 --order 3 --failures failed.json"},
          {"algorithm", "ee", "exclusive", "check", "emissions", "order", "trials", "failures", "replay", "plot"}};
}

std::vector<OptionInfo> irc_options() {
  using enum ValueKind;
  // clang-format off
  return {
    {irc_command, "Test", "check", 0, none, "",
     "Give a verdict, with the smallest event that proves it; without this, measure failure rates"},
    {irc_command, "Test", "emissions", 0, repeated, "CLASS",
     "One class of emissions; a list of final- or initial-state hard-collinear splittings (FHC, IHC) and double-soft pairs (FDS, IDS). Repeat it for several", "", {"FHC", "IHC", "FDS", "IDS"}},
    {irc_command, "Test", "order", 0, list, "N,...", "Every class at these orders in alpha_s, up to 6 (default: 2; with --check, 1 to 4)"},
    {irc_command, "Test", "lnptmax", 0, list, "L,...", "Emissions have 3L < ln(pt/GeV) < L; down to -42.5", "-3,-6,-9,-15,-30"},
    {irc_command, "Test", "trials", 0, text, "N", "Events for each class and lnptmax (default: 10000; with --check, 20000 a class)"},
    {irc_command, "Test", "seed", 0, text, "N", "Random seed", "1"},
    {irc_command, "Test", "nesting", 0, choice, "NAME",
     "Who radiates FDS pairs: hard partons, soft ones, or both sides of a splitting", "paper", nesting_names},
    {irc_command, "Test", "arithmetic", 0, choice, "NAME", "Double-double or quad-double momenta", "auto", {"auto", "dd", "qd"}},
    {irc_command, "Hard event", "particles", 0, text, "MIN,MAX", "Number of hard particles", "1,8"},
    {irc_command, "Hard event", "hard-pt", 0, text, "MIN,MAX", "Their pt (E in e+e-), in GeV", "100,1000"},
    {irc_command, "Hard event", "hard-y", 0, text, "Y", "Their largest |rapidity| in pp", "1.5"},
    {irc_command, "Hard event", "radius", 'R', text, "MIN,MAX", "Jet radius", "0.3,1.57"},
    {irc_command, "Hard event", "flavours", 0, choice, "N", "Number of quark flavours", "1", {"1", "6"}, "flavors"},
    {irc_command, "Failures", "failures", 0, file, "FILE", "Save failing events, with all their digits"},
    {irc_command, "Failures", "max-failures", 0, text, "N", "Save at most N for each row", "20"},
    {irc_command, "Failures", "replay", 0, file, "FILE", "Show the jets of saved failures, with and without the emissions"},
  };
  // clang-format on
}

}  // namespace flavjet
