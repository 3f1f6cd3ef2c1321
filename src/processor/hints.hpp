#pragma once

#include <atomic>
#include <optional>

#include "options/jet_settings.hpp"
#include "processor/clustered_event.hpp"

namespace flavjet {

/// Looks for things that are allowed, but seldom meant. Any number of threads may look at once.
class Traps {
 public:
  Traps(const JetSettings& settings, bool writes_particles) : settings_(settings), seeks_giveaway_(writes_particles) {}

  /// Adds to `warnings`.
  void look_at(const ClusteredEvent& clustered, std::vector<Warning>& warnings) const;

  /// Beams that do not suit the distances. Unlike the rest, this needs no jets.
  std::optional<Warning> of_beams(const Event& event) const;

  /// Once a costly warning has been shown, the search for it ends.
  void was_shown(const Warning& warning);

 private:
  const JetSettings& settings_;
  std::atomic<bool> seeks_lepton_jet_ = true;
  std::atomic<bool> seeks_giveaway_;
  std::atomic<bool> seeks_prompt_neutrino_ = true;
  std::atomic<bool> seeks_uneven_tracking_ = true;
};

}  // namespace flavjet
