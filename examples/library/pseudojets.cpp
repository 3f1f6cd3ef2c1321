// flavjet in a program that uses FastJet. Here each particle's user index is its PDG code.
#include <flavjet/fastjet.hpp>
#include <iostream>

int main() try {
  std::vector<fastjet::PseudoJet> particles{{0.8, 0.6, 0.0, 1.0}, {1.2, 0.35, 0.0, 1.25}, {100.0, 0.0, 0.0, 100.0}};
  particles[0].set_user_index(-5);
  particles[1].set_user_index(5);
  particles[2].set_user_index(-5);
  const auto pdg_of = [](const fastjet::PseudoJet& particle) { return particle.user_index(); };

  flavjet::Finder finder("-a ifn --ptmin 20");
  for (const fastjet::PseudoJet& jet : finder.find(particles, pdg_of)) {
    std::cout << "pt " << jet.pt() << ", net b " << flavjet::flavour_of(jet)[FLAVJET_B] << ", codes";
    for (const fastjet::PseudoJet& particle : jet.constituents()) std::cout << ' ' << particle.user_index();
    std::cout << '\n';
  }
} catch (const flavjet::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
