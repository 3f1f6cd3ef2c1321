#pragma once

#include <cstddef>
#include <string>

#include "event/event.hpp"
#include "event/level.hpp"

namespace flavjet {

inline constexpr std::size_t max_particles = 200'000;

/// In GeV. Far above any physics, and low enough that no product of two momenta overflows.
inline constexpr double max_momentum = 1e100;

/// False if E is below |p| by more than 5% plus `rounding`, or if the momentum is absurdly large.
inline bool is_physical(const FourMomentum& p, double rounding = 0) {
  const double most = (p.E + rounding) / 0.95;
  return most >= 0 && p.E <= max_momentum && p.pt2() + square(p.pz) <= square(most);
}

/// Arrays of a fixed size are filled up with such rows, which are no particles.
inline bool is_padding(int pdg, const FourMomentum& p) { return pdg == 0 && p == FourMomentum{}; }
inline bool is_padding(const Record& record, std::size_t entry) {
  return record.entries[entry].pdg == 0 && is_padding(0, record.momentum(entry));
}

/// Why a momentum is not physical.
std::string unphysical(const FourMomentum& p);

std::string too_many_particles();

/// An entry as a particle. Throws InputError if its momentum is not physical.
Particle checked_particle(const Record& record, std::size_t entry);

/// `unknown` also for one beam of each kind.
Beams beams_of(const Record& record, const Chosen& chosen);

/// Warns if a known mass contradicts the record's unit.
void check_unit(Event& event);

/// Warns of whatever makes the choice of particles doubtful. Throws InputError if it is sure to be wrong.
void check_choice(const Chosen& chosen, const Selection& selection, Event& event);

}  // namespace flavjet
