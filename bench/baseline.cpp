// The yardstick: what a user writes without flavjet. HepMC3's reader, or a plain text loop, feeds FastJet's anti-kt,
// with no flavour at all.    usage: baseline hepmc3|text FILE
#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/ReaderAscii.h>

#include <cstdio>
#include <fastjet/ClusterSequence.hh>
#include <fstream>
#include <string>
#include <vector>

namespace {

class JetPrinter {
 public:
  void add(double px, double py, double pz, double energy, int pdg) {
    const int code = std::abs(pdg);
    if (code != 12 && code != 14 && code != 16) particles_.emplace_back(px, py, pz, energy);
  }

  void finish_event() {
    if (particles_.empty()) return;
    for (const auto& jet : sorted_by_pt(fastjet::ClusterSequence(particles_, antikt_).inclusive_jets(20))) {
      std::printf("%ld,%.10g,%.10g,%.10g,%.10g\n", events_, jet.px(), jet.py(), jet.pz(), jet.E());
    }
    particles_.clear();
    ++events_;
  }

 private:
  fastjet::JetDefinition antikt_{fastjet::antikt_algorithm, 0.4};
  std::vector<fastjet::PseudoJet> particles_;
  long events_ = 0;
};

void read_hepmc3(const std::string& path, JetPrinter& printer) {
  HepMC3::ReaderAscii reader(path);
  for (HepMC3::GenEvent event; reader.read_event(event) && !reader.failed(); printer.finish_event()) {
    for (const auto& particle : event.particles()) {
      const auto& p = particle->momentum();
      if (particle->status() == 1) printer.add(p.px(), p.py(), p.pz(), p.e(), particle->pid());
    }
  }
}

void read_text(const std::string& path, JetPrinter& printer) {
  std::ifstream in(path);
  for (std::string line; std::getline(in, line);) {
    double px = 0, py = 0, pz = 0, energy = 0;
    int pdg = 0;
    if (std::sscanf(line.c_str(), "%lf %lf %lf %lf %d", &px, &py, &pz, &energy, &pdg) == 5)
      printer.add(px, py, pz, energy, pdg);
    if (line.empty()) printer.finish_event();
  }
  printer.finish_event();
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  JetPrinter printer;
  (std::string(argv[1]) == "hepmc3" ? read_hepmc3 : read_text)(argv[2], printer);
  return 0;
}
