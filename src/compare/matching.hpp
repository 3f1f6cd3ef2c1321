#pragma once

#include <cstdint>
#include <vector>

#include "histogram/fill.hpp"
#include "processor/clustered_event.hpp"

namespace flavjet {

struct MatchedJet {
  double hardness = 0;
  Flavour flavour;
  Index partner = nobody;  ///< Among the reference's jets.
};

/// What a comparison keeps of an event: each algorithm's jets, the reference's first.
struct MatchedEvent {
  std::int64_t index = 0;
  std::optional<std::int64_t> number;  ///< The record's own.
  double weight = 1;
  std::vector<double> variations;
  std::vector<std::vector<MatchedJet>> jets{};
  std::vector<Fill> fills{};
  bool has_hadrons = false;  ///< Or particles with no code, which may be.
};

/// Pairs off the `leading` hardest jets. Two are partners if the constituents that they share carry at least half of
/// the softer one's scalar hardness; where a jet has two such, the one that shares more wins.
/// Jets of different particles, stable ones and others, are partners if they are the nearest within `reach`.
MatchedEvent match_jets(const ClusteredEvent& clustered, std::size_t leading, Collider collider, double reach,
                        const std::vector<HistogramSpec>& histograms);

}  // namespace flavjet
