#pragma once

#include <optional>

#include "algorithms/clustered_event.hpp"
#include "run/settings.hpp"

namespace flavjet {

// Things that are allowed, but seldom meant.

/// A jet that is mostly a prompt lepton. Walks the record only if some jet is mostly a lepton.
std::optional<Warning> lepton_jet_warning(const ClusteredEvent& clustered, const Settings& settings);

/// A jet whose particles are written, and include the b or c hadron that a tagger is meant to infer.
std::optional<Warning> giveaway_warning(const ClusteredEvent& clustered, const Settings& settings);

/// Beams that do not suit the distances.
std::optional<std::string> beam_warning(const Event& event, const Settings& settings);

/// Neutrinos that an --ignore list has let back in.
std::optional<Warning> neutrino_warning(const Event& event, const Settings& settings);

}  // namespace flavjet
