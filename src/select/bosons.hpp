#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "select/leptons.hpp"

namespace flavjet {

/// One --select, with every key resolved. Momenta and masses are in GeV.
struct BosonCuts {
  enum class Kind { z, w };

  /// Reads z|w[:KEY=VALUE]... Throws UsageError.
  static BosonCuts parse(std::string_view text);

  /// The keys that this kind has, with their values.
  std::vector<std::pair<std::string, double>> keys() const;
  std::string name() const { return kind == Kind::z ? "z" : "w"; }

  Kind kind = Kind::z;
  double ptmin = 20;
  double etamax = 2.4;
  double mmin = 71;
  double mmax = 111;
  double met = 25;
  double mtmin = 40;
};

/// Why an event has no candidate, in the order in which the cuts apply.
enum class Rejection {
  no_lepton,
  too_few_leptons,
  lepton_cuts,
  too_many_leptons,
  no_pair,
  mass_window,
  two_pairs,
  met,
  mt
};

/// Words to follow "the event has".
std::string describe(Rejection rejection, const BosonCuts& cuts);

struct Candidate {
  std::optional<Rejection> rejection{};
  std::vector<std::size_t> leptons{};  ///< Positions among the dressed ones.
  FourMomentum p{};
};

Candidate find_z(const std::vector<DressedLepton>& leptons, const BosonCuts& cuts);
Candidate find_w(const std::vector<DressedLepton>& leptons, const FourMomentum& neutrinos, const BosonCuts& cuts);

}  // namespace flavjet
