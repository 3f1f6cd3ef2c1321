// flavjet as a FastJet plugin. It follows a jet's softer branch to a secondary splitting, here of a gluon to b bbar.
#include <flavjet/fastjet.hpp>
#include <iostream>

using fastjet::PseudoJet;

PseudoJet parton(double pt, double phi, int pdg) {
  PseudoJet p = fastjet::PtYPhiM(pt, 0, phi);
  p.set_user_index(pdg);
  return p;
}

void print(const char* name, const PseudoJet& branch) {
  const flavjet::Flavour flavour = flavjet::flavour_of(branch);
  std::cout << name << ": pt " << std::lround(branch.pt()) << ", net c " << flavour[FLAVJET_C] << ", net b "
            << flavour[FLAVJET_B] << '\n';
}

int main() try {
  const std::vector<PseudoJet> particles{parton(300, 1.0, 4), parton(40, 1.5, 5), parton(20, 1.6, -5)};

  const flavjet::Plugin plugin("-a ifn:tree=ca -R 0.8 --flavours bc",
                               [](const PseudoJet& p) { return p.user_index(); });
  const fastjet::ClusterSequence sequence(particles, fastjet::JetDefinition(&plugin));

  for (const PseudoJet& jet : sequence.inclusive_jets(200)) {
    print("jet", jet);
    PseudoJet harder;
    PseudoJet softer;
    PseudoJet first;
    PseudoJet second;
    if (!jet.has_parents(harder, softer) || !softer.has_parents(first, second)) continue;
    print("its softer branch", softer);
    print("  splits into", first);
    print("  and", second);
  }
} catch (const flavjet::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
