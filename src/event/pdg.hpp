#pragma once

#include <bitset>
#include <cstdlib>

#include "event/flavour.hpp"

namespace flavjet {

inline constexpr int gluon_code = 21;

/// What the digits of a PDG Monte Carlo code say. Nuclei, BSM and private codes are `other`.
enum class Species { quark, gluon, diquark, meson, baryon, other };

Species species_of(int pdg);
bool is_parton(int pdg);
bool is_hadron(int pdg);

/// Whether it is one of the usual b and c hadrons that have no strong or electromagnetic decay.
bool decays_weakly(int pdg);

/// The net valence content; none for any code that has no definite one.
Flavour flavour_of(int pdg);

/// Which flavours count. The default is `--flavours auto`.
struct TrackedFlavours {
  std::bitset<quark_count> in_partons = 0b111111;
  std::bitset<quark_count> in_hadrons = 1U << bottom;

  /// flavour_of(pdg), with the untracked flavours zeroed.
  Flavour of(int pdg) const;
};

inline constexpr std::array neutrino_codes{12, 14, 16};
inline bool is_neutrino(int pdg) { return std::abs(pdg) == 12 || std::abs(pdg) == 14 || std::abs(pdg) == 16; }
inline bool is_electron_or_muon(int pdg) { return std::abs(pdg) == 11 || std::abs(pdg) == 13; }

}  // namespace flavjet
