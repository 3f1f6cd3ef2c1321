#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace flavjet {

/// How flavours add: as integers, modulo 2, or as "is there any".
enum class Scheme { net, mod2, any };

/// In the order of their PDG codes.
inline constexpr std::string_view quark_letters = "duscbt";
inline constexpr std::size_t quark_count = quark_letters.size();
inline constexpr std::size_t charm = 3;
inline constexpr std::size_t bottom = 4;

/// Quarks minus antiquarks, for d, u, s, c, b and t.
struct Flavour {
  std::array<int, quark_count> net{};

  int& operator[](std::size_t quark) { return net[quark]; }
  int operator[](std::size_t quark) const { return net[quark]; }
  bool any() const { return (net[0] | net[1] | net[2] | net[3] | net[4] | net[5]) != 0; }
  bool none() const { return !any(); }

  /// This flavour with all but one quark zeroed.
  Flavour only(std::size_t quark) const {
    Flavour part;
    for (std::size_t q = 0; q < quark_count; ++q) part[q] = q == quark ? net[q] : 0;
    return part;
  }

  Flavour operator-() const {
    Flavour conjugate = *this;
    for (int& n : conjugate.net) n = -n;
    return conjugate;
  }

  friend bool operator==(const Flavour&, const Flavour&) = default;
};

inline Flavour under(Scheme scheme, Flavour flavour) {
  if (scheme == Scheme::net) return flavour;
  for (int& n : flavour.net) n = scheme == Scheme::mod2 ? n & 1 : static_cast<int>(n != 0);
  return flavour;
}

inline Flavour add(Flavour a, const Flavour& b, Scheme scheme) {
  for (std::size_t q = 0; q < quark_count; ++q) a[q] += b[q];
  return under(scheme, a);
}

inline bool opposite(const Flavour& a, const Flavour& b, Scheme scheme) {
  return a.any() && b.any() && add(a, b, scheme).none();
}

/// Heaviest first: "b", "bbar+c", "u+u", "none".
std::string label(const Flavour& flavour);

/// 0 for d to 5 for t.
std::optional<std::size_t> quark_of_letter(char letter);

/// The reverse of label(); nothing for other text.
std::optional<Flavour> flavour_of_label(std::string_view text);

}  // namespace flavjet
