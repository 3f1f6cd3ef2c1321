#pragma once

#include <cstdint>

#include "cluster/bounds.hpp"
#include "event/flavour.hpp"

// Masks that let a search pass over most of the pairs that flavour rules out. They change no result.

namespace flavjet {

/// For pairs in which some quark can cancel.
inline PairMask mask_to_cancel(const Flavour& flavour, Scheme scheme) {
  std::uint32_t quarks = 0;
  std::uint32_t antiquarks = 0;
  for (std::size_t q = 0; q < quark_count; ++q) {
    quarks |= std::uint32_t{flavour[q] > 0} << q;
    antiquarks |= std::uint32_t{flavour[q] < 0} << q;
  }
  const std::uint32_t offers = quarks | antiquarks << quark_count;
  return {offers, scheme == Scheme::net ? antiquarks | quarks << quark_count : offers};
}

/// For pairs of opposite flavour.
inline PairMask mask_of_opposites(const Flavour& flavour, Scheme scheme) {
  constexpr int bits = 31;
  constexpr std::array<int, quark_count> mixing{1, 3, 9, 14, 20, 25};  // Tells the common hadrons apart.
  int hash = 0;
  for (std::size_t q = 0; q < quark_count; ++q) hash += mixing[q] * flavour[q];
  hash = (hash % bits + bits) % bits;
  return {1U << hash, 1U << (scheme == Scheme::net ? (bits - hash) % bits : hash)};
}

/// For pairs that are opposite in their one quark, or that share a home and are not both flavoured.
inline PairMask mask_for_dressing(const Flavour& flavour, Scheme scheme, Index home) {
  constexpr int homes = 12;
  const std::uint32_t plain_here = 1U << (home == nobody ? homes - 1 : home % (homes - 1));
  const std::uint32_t flavoured_here = plain_here << homes;
  int net = 0;
  for (const int count : flavour.net) net += count;
  if (net == 0) return {plain_here, plain_here | flavoured_here};
  const auto amount = [](int count) { return 1U << (2 * homes + static_cast<unsigned>(count) % 8); };
  return {flavoured_here | amount(net), plain_here | amount(scheme == Scheme::net ? -net : net)};
}

}  // namespace flavjet
