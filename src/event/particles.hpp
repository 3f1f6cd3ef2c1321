#pragma once

#include "event/event.hpp"
#include "event/level.hpp"

namespace flavjet {

/// Fills in the particles of the selection's level from the graph of the event's record, and checks them.
/// Returns the entries of --level final, if the selection or the caller `needs_finals`. Throws InputError.
std::vector<std::size_t> choose_particles(Event& event, DecayGraph& graph, const Selection& selection,
                                          bool needs_finals);

}  // namespace flavjet
