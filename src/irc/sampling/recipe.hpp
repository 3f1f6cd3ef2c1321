#pragma once

#include <vector>

#include "event/flavour.hpp"
#include "irc/sampling/emission_class.hpp"

namespace flavjet {

struct HardParton {
  double pt = 0;
  double y = 0;
  double phi = 0;
  Flavour flavour{};
};

/// One emission, by its coordinates about its emitter or the beam.
struct Branching {
  Emission kind = Emission::FHC;
  Index emitter = the_beam;  ///< The partons are numbered as they arise: the hard ones first.
  Flavour flavour{};         ///< Of the first parton that it adds.
  double lnpt = 0;           ///< Of a pair, the harder parton's; likewise `phi` and `y`.
  double phi = 0;

  // FHC and IHC only.
  double z = 0;
  double side = 0;  ///< Which beam: ±1.

  // FDS and IDS only.
  double y = 0;
  double gap = 0;       ///< The softer parton's rapidity, less `y`.
  double ln_ratio = 0;  ///< ln(harder pt / softer pt).
  double softer_phi = 0;

  bool is_pair() const { return kind == Emission::FDS || kind == Emission::IDS; }
  Index parton_count() const { return is_pair() ? 2 : 1; }
};

/// All the choices that make a trial. They are doubles, so the same trial can be built in any precision.
struct Recipe {
  double radius = 0;
  double resolution = 0;  ///< In GeV, far above the emissions' pt and far below the hard particles'.
  std::vector<HardParton> hard{};
  std::vector<Branching> branchings{};

  EmissionClass emission_class() const;

  // These two need a branching.
  double lnptmax() const;
  double lnptmin() const;

  Index parton_count() const;

  /// Without that parton, the branching that made it, and all that comes from those.
  Recipe without(Index parton) const;

  /// Makes the last hard parton recoil against the others. False if it then has less than that energy.
  bool balance(double least_energy);
};

}  // namespace flavjet
