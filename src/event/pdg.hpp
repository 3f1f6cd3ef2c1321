#pragma once

#include <algorithm>
#include <bit>
#include <bitset>
#include <cstdlib>

#include "event/flavour.hpp"

namespace flavjet {

inline constexpr int electron_code = 11;
inline constexpr int muon_code = 13;
inline constexpr int tau_code = 15;
inline constexpr int gluon_code = 21;
inline constexpr int photon_code = 22;
/// Of Pythia's line 0, which stands for the whole event.
inline constexpr int system_code = 90;

/// Unlike std::abs, this is defined for every int.
inline unsigned unsigned_code(int pdg) {
  return pdg < 0 ? 0U - static_cast<unsigned>(pdg) : static_cast<unsigned>(pdg);
}

inline bool is_quark_or_gluon(int pdg) { return pdg == gluon_code || (pdg != 0 && unsigned_code(pdg) <= quark_count); }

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
  Flavour of(int pdg) const {
    // Most particles are quarks, leptons, bosons or light mesons, and for those no digit need be taken apart.
    const unsigned code = unsigned_code(pdg);
    if (code >= lightest_tracked_hadron()) return of_any(pdg);
    // A table by the code, from tbar to t, since in a parton-level event a branch would be as good as random.
    static constexpr auto of_quarks = [] {
      std::array<Flavour, 2 * quark_count + 1> table{};
      for (std::size_t q = 0; q < quark_count; ++q) {
        table[quark_count + q + 1].net[q] = 1;
        table[quark_count - q - 1].net[q] = -1;
      }
      return table;
    }();
    return of_quarks[int{quark_count} + int{is_tracked_quark(code)} * pdg];
  }

  /// The same, without the short cut.
  Flavour of_any(int pdg) const;

  /// No lower code is a hadron with a tracked flavour, since a meson's hundreds are its heavier quark.
  unsigned lightest_tracked_hadron() const {
    const int lightest_quark = 1 + std::countr_zero(in_hadrons.to_ulong() | 1U << quark_count);
    return 100 * lightest_quark;
  }

  bool is_tracked_quark(unsigned code) const {
    const unsigned long bit_for_each_code = in_partons.to_ulong() << 1U;  // d has the code 1.
    return (bit_for_each_code >> std::min(code, 31U) & 1U) != 0;
  }
};

inline constexpr std::array neutrino_codes{12, 14, 16};
inline bool is_neutrino(int pdg) { return std::abs(pdg) == 12 || std::abs(pdg) == 14 || std::abs(pdg) == 16; }
inline bool is_nucleus(int pdg) { return pdg > 1'000'000'000; }
inline bool is_electron_or_muon(int pdg) { return std::abs(pdg) == electron_code || std::abs(pdg) == muon_code; }

}  // namespace flavjet
