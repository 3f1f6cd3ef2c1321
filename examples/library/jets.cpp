// A soft b has fallen into the jet of a hard bbar. IFN cancels it against its own antiquark, and the plain sum does
// not.
#include <flavjet/flavjet.hpp>
#include <iostream>

int main() try {
  const std::vector<flavjet::Particle> particles{{0.8, 0.6, 0, 1, -5}, {1.2, 0.35, 0, 1.25, 5}, {100, 0, 0, 100, -5}};

  for (const std::string algorithm : {"ifn", "antikt"}) {
    flavjet::Finder finder("--ptmin 20 -a " + algorithm);
    for (const flavjet::Jet& jet : finder.find(particles)) {
      std::cout << algorithm << ": pt " << jet.pt() << ", net b " << jet.flavour[FLAVJET_B] << ", particles";
      for (const int i : jet.constituents) std::cout << ' ' << i;
      std::cout << '\n';
    }
  }
} catch (const flavjet::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
