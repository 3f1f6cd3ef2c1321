#include "event/pdg.hpp"

#include <algorithm>
#include <array>

namespace flavjet {
namespace {

/// A code is ± n nr nL q1 q2 q3 nJ (Review of Particle Physics, "Monte Carlo particle numbering scheme").
struct Digits {
  explicit Digits(int pdg) : code(unsigned_code(pdg)) {}
  unsigned code;
  unsigned spin = code % 10;
  unsigned q3 = code / 10 % 10;
  unsigned q2 = code / 100 % 10;
  unsigned q1 = code / 1000 % 10;
};

constexpr bool is_quark(unsigned digit) { return digit >= 1 && digit <= quark_count; }
constexpr bool is_neutral_kaon_mixture(unsigned code) { return code == 130 || code == 310; }

Species species_of(const Digits& d) {
  if (is_quark(d.code)) return Species::quark;
  if (d.code == gluon_code) return Species::gluon;
  if (is_neutral_kaon_mixture(d.code)) return Species::meson;
  // Of the seven-digit codes only 90xxxxx are ordinary hadrons; 99xxxxx are generators' own.
  const bool ordinary = d.code < 1'000'000 || d.code / 100'000 == 90;
  if (!ordinary || d.spin == 0 || !is_quark(d.q2)) return Species::other;
  const bool boson = d.spin % 2 == 1;
  if (boson && d.q1 == 0 && is_quark(d.q3) && d.q2 >= d.q3) return Species::meson;
  if (!boson && is_quark(d.q1) && is_quark(d.q3)) return Species::baryon;
  if (boson && d.code < 10'000 && d.spin <= 3 && d.q3 == 0 && is_quark(d.q1) && d.q1 >= d.q2) return Species::diquark;
  return Species::other;
}

}  // namespace

Species species_of(int pdg) { return species_of(Digits(pdg)); }

bool is_parton(int pdg) {
  const Species species = species_of(pdg);
  return species == Species::quark || species == Species::gluon || species == Species::diquark;
}

bool is_hadron(int pdg) {
  const Species species = species_of(pdg);
  return species == Species::meson || species == Species::baryon;
}

bool decays_weakly(int pdg) {
  constexpr std::array codes{411, 421, 431, 511, 521, 531, 541, 4122, 4132, 4232, 4332, 5122, 5132, 5232, 5332};
  return std::ranges::binary_search(codes, std::abs(pdg));
}

Flavour flavour_of(int pdg) {
  const Digits d(pdg);
  const int sign = pdg < 0 ? -1 : 1;
  Flavour flavour;
  switch (species_of(d)) {
    case Species::quark: flavour[d.code - 1] = sign; break;
    case Species::baryon: flavour[d.q3 - 1] += sign; [[fallthrough]];
    case Species::diquark:
      flavour[d.q1 - 1] += sign;
      flavour[d.q2 - 1] += sign;
      break;
    case Species::meson:
      if (!is_neutral_kaon_mixture(d.code)) {
        // A positive code holds its heavier flavour as a quark if that is up-type.
        const int heavier = d.q2 % 2 == 0 ? sign : -sign;
        flavour[d.q2 - 1] += heavier;
        flavour[d.q3 - 1] -= heavier;
      }
      break;
    case Species::gluon:
    case Species::other: break;
  }
  return flavour;
}

Flavour TrackedFlavours::of_any(int pdg) const {
  const Digits d(pdg);
  const auto& tracked = d.code < 10 || d.q3 == 0 ? in_partons : in_hadrons;
  // Most particles have no tracked digit at all, which is quicker to see than their species.
  const unsigned long digits_present = 1U << d.q1 | 1U << d.q2 | 1U << d.q3 | (d.code < 10 ? 1U << d.code : 0U);
  if ((digits_present >> 1U & tracked.to_ulong()) == 0) return {};

  Flavour flavour = flavour_of(pdg);
  for (std::size_t q = 0; q < quark_count; ++q) {
    if (!tracked[q]) flavour[q] = 0;
  }
  return flavour;
}

}  // namespace flavjet
