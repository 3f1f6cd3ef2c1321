#pragma once

#include <vector>

#include "processor/clustered_event.hpp"

namespace flavjet {

/// What must change in a record so that a tag of its heavy hadrons finds an algorithm's labels.
struct Retagging {
  struct StandIn {
    int pdg;
    FourMomentum p;  ///< In GeV.
  };

  std::vector<int> new_codes;  ///< For each entry; 0 if it keeps its own.
  std::vector<StandIn> stand_ins;
  // Of the weakly decaying hadrons with a tracked flavour.
  int kept = 0;
  int hidden = 0;
};

/// The event must have its tag hadrons, and one algorithm, on stable jets.
Retagging retagging_of(const ClusteredEvent& clustered);

}  // namespace flavjet
