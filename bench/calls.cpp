// Times libflavjet, FastJet and fjcontrib's plugins on events that are already in memory.
// usage: calls LIST [HEPMC3]. For each algorithm it prints the microseconds an event of flavjet and of the peer. With
// records, it times instead the plugin on the list and record_of() with find(), against FastJet's plain anti-kt.
// Or: calls --pp|--ee LIST, for ifn against FastJet's plain anti-kt, or its two Durham jets.
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <deque>
#include <fstream>
#include <functional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include <HepMC3/ReaderAscii.h>
#include <fastjet/ClusterSequence.hh>
#include <fastjet/contrib/CMPPlugin.hh>
#include <fastjet/contrib/GHSAlgo.hh>
#include <fastjet/contrib/IFNPlugin.hh>

#include "flavjet/fastjet.hpp"
#include "flavjet/hepmc3.hpp"

namespace {

using Event = std::vector<flavjet_particle>;
/// Gives the number of flavoured jets above 20 GeV.
using Program = std::function<long(const Event&)>;

std::vector<Event> read_events(const char* path) {
  std::vector<Event> events(1);
  std::ifstream list(path);
  for (std::string line; std::getline(list, line);) {
    flavjet_particle p{};
    if (std::istringstream(line) >> p.px >> p.py >> p.pz >> p.E >> p.pdg) {
      events.back().push_back(p);
    } else if (!events.back().empty()) {
      events.emplace_back();
    }
  }
  if (events.back().empty()) events.pop_back();
  return events;
}

Program with_flavjet(const std::string& algorithm) {
  return [finder = flavjet_new(("-a " + algorithm).c_str()),
          jets = std::vector<flavjet_jet>(100)](const Event& event) mutable {
    const int count = flavjet_find(finder, event.data(), static_cast<int>(event.size()), jets.data(), 100, nullptr);
    return std::count_if(jets.begin(), jets.begin() + std::clamp(count, 0, 100),
                         [](const flavjet_jet& jet) { return jet.flavour[FLAVJET_B] != 0; });
  };
}

Program with_fastjet(const std::string& algorithm) {
  using namespace fastjet;
  using namespace fastjet::contrib;
  static const FlavRecombiner recombiner;
  JetDefinition definition(antikt_algorithm, 0.4);
  if (algorithm == "cmp") definition = JetDefinition(new CMPPlugin(0.4, 0.1, CMPPlugin::OverAllCoshyCosPhi_a2));
  if (algorithm != "antikt") definition.set_recombiner(&recombiner);
  if (algorithm == "ifn") definition = JetDefinition(new IFNPlugin(definition, 2, 1));
  return [definition, has_flavour = algorithm != "antikt", is_ghs = algorithm == "ghs"](const Event& event) {
    std::vector<PseudoJet> particles;
    particles.reserve(event.size());
    for (const flavjet_particle& p : event) {
      particles.emplace_back(p.px, p.py, p.pz, p.E);
      if (!has_flavour) continue;
      FlavInfo flavour(std::abs(p.pdg) <= 6 || std::abs(p.pdg) > 100 ? p.pdg : 21);
      if (std::abs(p.pdg) > 6) flavour.reset_all_but_flav(5);
      particles.back().set_user_info(new FlavHistory(flavour));
    }
    const ClusterSequence sequence(particles, definition);
    std::vector<PseudoJet> jets = sorted_by_pt(sequence.inclusive_jets(is_ghs ? 0 : 20));
    if (is_ghs) jets = run_GHS(jets, 20);
    return std::count_if(jets.begin(), jets.end(), [&](const PseudoJet& jet) {
      return has_flavour && FlavHistory::current_flavour_of(jet)[5] != 0;
    });
  };
}

long durham_with_fastjet(const Event& event) {
  std::vector<fastjet::PseudoJet> particles;
  particles.reserve(event.size());
  for (const flavjet_particle& p : event) particles.emplace_back(p.px, p.py, p.pz, p.E);
  const fastjet::ClusterSequence sequence(particles, fastjet::JetDefinition(fastjet::ee_kt_algorithm));
  return static_cast<long>(sequence.exclusive_jets_up_to(2).size());
}

struct Timing {
  template <class Run, class Events>
  void run(const Run& program, const Events& events) {
    const std::clock_t start = std::clock();
    labelled = 0;
    for (const auto& event : events) labelled += program(event);
    microseconds = std::min(microseconds, 1e6 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC /
                                              static_cast<double>(events.size()));
  }

  double microseconds = 1e300;
  long labelled = 0;
};

/// The peer may take a hundred times as long, and then gets fewer turns.
std::pair<Timing, Timing> in_turns(const Program& ours, const Program& theirs, const std::vector<Event>& events) {
  std::pair<Timing, Timing> times;
  const std::clock_t start = std::clock();
  for (int round = 0; round < 9; ++round) {
    times.first.run(ours, events);
    if (std::clock() - start < 3 * CLOCKS_PER_SEC) times.second.run(theirs, events);
  }
  return times;
}

void time_against_plain_antikt(const std::vector<Event>& events, const char* path) {
  std::deque<HepMC3::GenEvent> records;
  for (HepMC3::ReaderAscii reader(path); !reader.failed();) reader.read_event(records.emplace_back());
  records.pop_back();
  std::vector<std::vector<fastjet::PseudoJet>> lists;
  for (const Event& event : events) {
    lists.emplace_back();
    for (const flavjet_particle& p : event) lists.back().emplace_back(p.px, p.py, p.pz, p.E).set_user_index(p.pdg);
  }
  const auto sequence_of = [](const fastjet::JetDefinition& definition) {
    return [definition](const auto& particles) {
      return static_cast<long>(fastjet::ClusterSequence(particles, definition).inclusive_jets(20).size());
    };
  };
  const flavjet::Plugin plugin("-a ifn", [](const fastjet::PseudoJet& p) { return p.user_index(); });
  flavjet::Finder finder("-a ifn");
  Timing plain;
  Timing plugged;
  Timing whole;
  for (int round = 0; round < 15; ++round) {
    plain.run(sequence_of({fastjet::antikt_algorithm, 0.4}), lists);
    plugged.run(sequence_of(&plugin), lists);
    whole.run([&](const auto& event) { return static_cast<long>(finder.find(flavjet::record_of(event)).size()); },
              records);
  }
  std::printf("plugin %.3f %.3f\nrecord %.3f %.3f\n", plugged.microseconds, plain.microseconds, whole.microseconds,
              plain.microseconds);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2 && argc != 3) return 2;
  fastjet::ClusterSequence::set_fastjet_banner_stream(nullptr);
  if (const std::string first = argv[1]; argc == 3 && (first == "--pp" || first == "--ee")) {
    const std::vector<Event> events = read_events(argv[2]);
    const auto [ours, theirs] =
        first == "--pp" ? in_turns(with_flavjet("ifn"), with_fastjet("antikt"), events)
                        : in_turns(with_flavjet("ifn:base=kt --ee --exclusive 2"), durham_with_fastjet, events);
    std::printf("%.3f %.3f\n", ours.microseconds, theirs.microseconds);
    return 0;
  }
  const std::vector<Event> events = read_events(argv[1]);
  if (argc == 3) {
    time_against_plain_antikt(events, argv[2]);
    return 0;
  }
  for (const std::string algorithm : {"antikt", "ifn", "cmp", "ghs"}) {
    const auto [our_time, their_time] = in_turns(with_flavjet(algorithm), with_fastjet(algorithm), events);
    if (algorithm != "antikt" && our_time.labelled != their_time.labelled) return 1;
    std::printf("%s %.3f %.3f\n", algorithm.c_str(), our_time.microseconds, their_time.microseconds);
  }
}
