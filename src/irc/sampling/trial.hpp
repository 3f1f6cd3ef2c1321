#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "algorithms/algorithm.hpp"
#include "irc/sampling/random.hpp"
#include "irc/sampling/shower.hpp"

namespace flavjet {

enum class Arithmetic { dd, qd };
inline const std::vector<std::string> arithmetic_names{"double-double", "quad-double"};

/// The smallest angles are e^(3 lnptmax) GeV over the hardest pt. Each type keeps five more digits than that needs.
inline constexpr double deepest_lnptmax = -42.5;
inline constexpr double deepest_lnptmax_in_dd = -15;

/// How trials are drawn.
struct Sampling {
  Collider collider = Collider::pp;
  Nesting nesting = Nesting::paper;
  std::uint64_t seed = 1;
  int least_particles = 1;
  int most_particles = 8;
  double least_hardness = 100;
  double most_hardness = 1000;
  double most_rapidity = 1.5;
  double least_radius = 0.3;
  double most_radius = 1.57;
  int flavours = 1;

  /// The last hard particle recoils against the others. Exclusive e+e- jets may rely on that.
  bool at_rest = false;

  /// Often draws emissions of like pt, at wide angles or lopsided, where rare failures are. No rate can be measured so.
  bool favours_corners = false;

  /// Every hard particle passes it, and no emission does.
  double jet_cut() const { return least_hardness / 2; }
};

/// A hard event, and the same with soft and collinear emissions.
template <class Real>
struct Trial {
  Partons<Real> hard;
  Partons<Real> with_emissions;
  double radius = 0;
  double resolution = 0;  ///< As in Recipe.
};

/// The random numbers of one trial.
Random random_for(const Sampling& sampling, const EmissionClass& emissions, double lnptmax, std::uint64_t number);

/// The same arguments give the same trial, and in either type the same to that type's last digits.
template <class Real>
Trial<Real> draw_trial(const Sampling& sampling, const EmissionClass& emissions, double lnptmax, std::uint64_t number);

/// The choices behind that trial.
Recipe draw_recipe(const Sampling& sampling, const EmissionClass& emissions, double lnptmax, std::uint64_t number);

/// Nothing if an emitter has no room for its branching.
template <class Real>
std::optional<Trial<Real>> build_trial(const Sampling& sampling, const Recipe& recipe);

}  // namespace flavjet
