// The b jets of Pythia's top pairs, from its whole record: flavjet undoes the decays of the B's.
#include <Pythia8/Pythia.h>

#include <flavjet/pythia8.hpp>
#include <iostream>

int main() try {
  Pythia8::Pythia pythia("../share/Pythia8/xmldoc", false);
  pythia.readString("Top:gg2ttbar = on");
  pythia.readString("Print:quiet = on");
  if (!pythia.init()) return 1;

  flavjet::Finder finder("-a ifn --ptmin 30 --ymax 2.5 --leptons remove");
  for (int event = 0; event < 10; ++event) {
    if (!pythia.next()) continue;
    for (const flavjet::Jet& jet : finder.find(flavjet::record_of(pythia.event))) {
      if (const int b = jet.flavour[FLAVJET_B]; b != 0)
        std::cout << "event " << event << ": pt " << jet.pt() << ", net b " << b << '\n';
    }
  }
  std::cerr << finder.hints();
} catch (const flavjet::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
