// The jets of FastJet and of the authors' plugins in fjcontrib, as a golden file. It shares no code with flavjet.
// usage: authors KEY=VALUE... < LIST, with the keys that run.py makes of a case's arguments.

#include <array>
#include <cstdio>
#include <fastjet/ClusterSequence.hh>
#include <fastjet/contrib/CMPPlugin.hh>
#include <fastjet/contrib/GHSAlgo.hh>
#include <fastjet/contrib/IFNPlugin.hh>
#include <fastjet/contrib/SDFPlugin.hh>
#include <iostream>
#include <map>
#include <memory>
#include <sstream>
#include <utility>

namespace {

using fastjet::JetDefinition;
using fastjet::PseudoJet;
using fastjet::contrib::FlavHistory;
using fastjet::contrib::FlavInfo;
using fastjet::contrib::FlavRecombiner;

struct Keys : std::map<std::string, std::string> {
  std::string word(const std::string& key, const std::string& otherwise) const {
    return count(key) > 0 ? at(key) : otherwise;
  }
  double number(const std::string& key, double otherwise) const {
    return count(key) > 0 ? std::stod(at(key)) : otherwise;
  }
};

FlavInfo flavour_of(int pdg, const std::string& tracked) {
  const int code = std::abs(pdg);
  // A gluon's, since CMPPlugin takes FlavInfo(0) for a flavour.
  if (code > 6 && (code < 100 || code >= 1'000'000)) return {21};
  const bool is_parton = code <= 6 || code / 10 % 10 == 0;
  const std::string letters = tracked == "all" || (tracked == "auto" && is_parton) ? "duscbt"
                              : tracked == "auto"                                  ? "b"
                                                                                   : tracked;
  FlavInfo flavour(pdg);
  for (int quark = 1; quark <= 6; ++quark) {
    if (letters.find("duscbt"[quark - 1]) == std::string::npos) flavour.set_flav(quark, 0);
  }
  return flavour;
}

class Authors {
 public:
  explicit Authors(const Keys& keys) : keys_(keys) {
    const std::string base = keys.word("base", name_ == "ca" || name_ == "kt" ? name_ : "antikt");
    const double power = base == "antikt" ? -1 : base == "kt" ? 1 : 0;
    // Exclusive e+e- jets have no beam, which a radius beyond π keeps away.
    definition_ = is_ee_ ? JetDefinition(fastjet::ee_genkt_algorithm, exclusive_ > 0 ? 4 : radius_, power)
                         : JetDefinition(base == "antikt" ? fastjet::antikt_algorithm
                                         : base == "kt"   ? fastjet::kt_algorithm
                                                          : fastjet::cambridge_algorithm,
                                         radius_);
    definition_.set_recombiner(&recombiner_);
    if (name_ == "ifn") use_ifn();
    if (name_ == "cmp") use_cmp();
  }

  void write_jets(int event, const std::vector<PseudoJet>& particles) const {
    int rank = 0;
    for (const auto& [p, flavour] : name_ == "ghs" ? one_flavour_at_a_time(particles) : jets_of(particles)) {
      std::printf("%d,%d,%.8g,%.8g,%.8g,%.8g", event, rank++, p.px(), p.py(), p.pz(), p.E());
      for (int quark = 1; quark <= 6; ++quark) std::printf(",%d", flavour[quark]);
      std::printf("\n");
    }
  }

 private:
  using Jets = std::vector<std::pair<PseudoJet, FlavInfo>>;

  Jets jets_of(const std::vector<PseudoJet>& particles) const {
    const fastjet::ClusterSequence sequence(particles, definition_);
    std::vector<PseudoJet> jets =
        exclusive_ > 0 ? sequence.exclusive_jets_up_to(exclusive_) : sequence.inclusive_jets();
    const double ptmin = keys_.number("ptmin", is_ee_ || exclusive_ > 0 ? 0 : 20);
    const double emin = keys_.number("emin", is_ee_ && exclusive_ == 0 ? 5 : 0);
    if (name_ == "ghs")
      jets = fastjet::contrib::run_GHS(jets, ptmin, keys_.number("alpha", 1), keys_.number("omega", 2), recombiner_);
    if (name_ == "sdf")
      fastjet::contrib::SDFlavourCalc(keys_.number("beta", 2), keys_.number("zcut", 0.1), radius_)(jets);
    Jets passing;
    for (const PseudoJet& jet : is_ee_ ? sorted_by_E(jets) : sorted_by_pt(jets)) {
      if (jet.pt() >= ptmin && jet.E() >= emin) passing.emplace_back(jet, FlavHistory::current_flavour_of(jet));
    }
    return passing;
  }

  /// Flavour dressing is defined for one flavour.
  Jets one_flavour_at_a_time(const std::vector<PseudoJet>& particles) const {
    Jets all;
    for (int quark = 1; quark <= 6; ++quark) {
      std::vector<PseudoJet> copies = particles;
      for (PseudoJet& particle : copies) {
        FlavInfo flavour = FlavHistory::current_flavour_of(particle);
        flavour.reset_all_but_flav(quark);
        particle.set_user_info(new FlavHistory(flavour));
      }
      const Jets jets = jets_of(copies);
      if (quark == 1) all = jets;
      for (std::size_t j = 0; j < jets.size(); ++j) all[j].second.set_flav(quark, jets[j].second[quark]);
    }
    return all;
  }

  void use_ifn() {
    auto ifn = std::make_unique<fastjet::contrib::IFNPlugin>(definition_, keys_.number("alpha", 2),
                                                             keys_.number("omega", 0), recombiner_.flav_summation());
    ifn->set_recursive(keys_.word("recursive", "yes") == "yes");
    plugin_ = std::move(ifn);
    definition_ = JetDefinition(plugin_.get());
  }

  void use_cmp() {
    using Cmp = fastjet::CMPPlugin;
    const std::map<std::string, Cmp::CorrectionType> repairs{{"omega", Cmp::OverAllCoshyCosPhi_a2},
                                                             {"fjcontrib", Cmp::SqrtCoshyCosPhiArgument_a2},
                                                             {"none", Cmp::NoCorrection}};
    plugin_ =
        std::make_unique<Cmp>(radius_, keys_.number("a", 0.1), repairs.at(keys_.word("fix", "omega")),
                              keys_.word("ptmax", "dynamic") == "fixed" ? Cmp::FixedKtMax : Cmp::DynamicKtMax, is_ee_);
    definition_ = JetDefinition(plugin_.get());
    definition_.set_recombiner(&recombiner_);
  }

  const Keys& keys_;
  std::string name_ = keys_.word("algorithm", "ifn");
  bool is_ee_ = keys_.count("ee") > 0;
  double radius_ = keys_.number("R", 0.4);
  int exclusive_ = static_cast<int>(keys_.number("exclusive", 0));
  std::string scheme_ = keys_.word("scheme", "net");
  FlavRecombiner recombiner_{scheme_ == "net"    ? FlavRecombiner::net
                             : scheme_ == "mod2" ? FlavRecombiner::modulo_2
                                                 : FlavRecombiner::any_abs};
  std::unique_ptr<JetDefinition::Plugin> plugin_;
  JetDefinition definition_;
};

}  // namespace

int main(int argc, char** argv) {
  Keys keys;
  for (const std::string& word : std::vector<std::string>(argv + 1, argv + argc))
    keys[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
  fastjet::ClusterSequence::set_fastjet_banner_stream(&std::cerr);
  const Authors authors(keys);

  std::printf("event,jet,px,py,pz,E,d,u,s,c,b,t\n");
  std::vector<PseudoJet> particles;
  int event = 0;
  for (std::string line; std::getline(std::cin, line) || !particles.empty(); line.clear()) {
    std::array<double, 4> p{};
    if (int pdg = 0; std::istringstream(line) >> p[0] >> p[1] >> p[2] >> p[3] >> pdg) {
      if (std::abs(pdg) == 12 || std::abs(pdg) == 14 || std::abs(pdg) == 16) continue;
      particles.emplace_back(p[0], p[1], p[2], p[3])
          .set_user_info(new FlavHistory(flavour_of(pdg, keys.word("flavours", "auto"))));
    } else if (!particles.empty()) {
      authors.write_jets(event++, std::exchange(particles, {}));
    }
  }
}
