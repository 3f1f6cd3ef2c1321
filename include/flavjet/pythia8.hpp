// flavjet on Pythia 8's events. It is all in this header, so it uses whichever Pythia the program does.
#pragma once

#include <Pythia8/Event.h>

#include <flavjet/flavjet.hpp>

namespace flavjet {

/// Entry i is event[i].
inline Record record_of(const Pythia8::Event& event) {
  Record record;
  record.entries.reserve(static_cast<std::size_t>(event.size()));
  for (int i = 0; i < event.size(); ++i) {  // NOLINT(modernize-loop-convert): i is the entry's place too.
    const Pythia8::Particle& particle = event[i];
    record.add({particle.px(), particle.py(), particle.pz(), particle.e(), particle.id(), particle.statusHepMC()},
               particle.motherList());
  }
  return record;
}

}  // namespace flavjet
