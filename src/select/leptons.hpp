#pragma once

#include <cstddef>
#include <vector>

#include "event/decay_graph.hpp"
#include "event/event.hpp"

namespace flavjet {

/// Which entries descend from no decayed hadron, tau or muon, the beams apart.
class PromptEntries {
 public:
  explicit PromptEntries(DecayGraph& graph);
  bool holds(std::size_t entry) const;

 private:
  const Record& record_;
  std::vector<int> decay_above_;
};

struct DressedLepton {
  Particle particle;
  std::vector<int> entries;  ///< Of the bare lepton and its photons.
};

/// The prompt e and μ among `finals`, hardest first, each with the prompt photons that are nearest to it within
/// `radius`. With `by_angle`, nearness is an angle and hardness an energy.
std::vector<DressedLepton> dressed_leptons(DecayGraph& graph, const std::vector<std::size_t>& finals, double radius,
                                           bool by_angle);

}  // namespace flavjet
