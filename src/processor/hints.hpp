#pragma once

#include <set>
#include <string>
#include <vector>

#include "processor/clustered_event.hpp"

namespace flavjet {

// Warnings of what is allowed, but seldom meant.

/// Those that need no event: of unsafe parameters, and of an algorithm that is given twice.
std::vector<std::string> hints_for_settings(const JetSettings& settings);

/// Adds to `warnings`. It does not look for the kinds that have been `given`.
void add_hints_for_jets(const ClusteredEvent& clustered, const std::set<std::string, std::less<>>& given,
                        std::vector<Warning>& warnings);

/// Of beams that do not suit the distances.
void add_hint_for_beams(Event& event, const JetSettings& settings);

}  // namespace flavjet
