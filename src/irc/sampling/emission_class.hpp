#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cluster/geometry.hpp"

namespace flavjet {

/// Final- or initial-state, hard-collinear (order αs) or double-soft (order αs²).
enum class Emission { FHC, IHC, FDS, IDS };

/// Who radiates FDS pairs: hard partons, as in the paper; partons of earlier soft pairs; or both daughters of a
/// collinear splitting.
enum class Nesting { paper, soft, sides };
inline const std::vector<std::string> nesting_names{"paper", "soft", "sides"};

/// The emissions that a trial adds, in the order of the enumerators.
struct EmissionClass {
  std::vector<Emission> emissions;

  /// Throws UsageError.
  static EmissionClass parse(std::string_view text);

  int order() const;
  int count(Emission emission) const;
  std::string name() const;

  /// Why this class cannot be drawn; empty if it can.
  std::string obstacle(Collider collider, Nesting nesting) const;

  friend bool operator==(const EmissionClass&, const EmissionClass&) = default;
};

inline constexpr int highest_order = 6;

/// Lines for the top of a report, which spell out the abbreviations in these classes.
std::string glossary_of(const std::vector<EmissionClass>& classes);

std::vector<EmissionClass> classes_of_order(int order);

}  // namespace flavjet
