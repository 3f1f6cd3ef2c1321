// flavjet on HepMC3's events. It is all in this header, so it uses whichever HepMC3 the program does.
#pragma once

#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>

#include <flavjet/flavjet.hpp>

namespace flavjet {

/// Entry i is event.particles()[i]. The record notes the event's unit, so the jets are in GeV.
inline Record record_of(const HepMC3::GenEvent& event) {
  Record record;
  record.gev_per_unit = event.momentum_unit() == HepMC3::Units::MEV ? 1e-3 : 1;
  record.entries.reserve(event.particles().size());
  record.links.reserve(event.particles().size() + event.vertices().size());
  for (const auto& particle : event.particles()) {
    const HepMC3::FourVector& p = particle->momentum();
    record.entries.push_back({p.px(), p.py(), p.pz(), p.e(), particle->pid(), particle->status()});
  }
  for (const auto& vertex : event.vertices()) {
    const auto& mothers = vertex->particles_in();
    const auto& daughters = vertex->particles_out();
    if (mothers.empty() || daughters.empty()) continue;
    // Mothers that share one daughter share them all.
    for (const auto& daughter : daughters) record.links.push_back({mothers.front()->id() - 1, daughter->id() - 1});
    for (std::size_t i = 1; i < mothers.size(); ++i)
      record.links.push_back({mothers[i]->id() - 1, daughters.front()->id() - 1});
  }
  return record;
}

}  // namespace flavjet
