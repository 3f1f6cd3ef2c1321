#pragma once

#include "event/event.hpp"
#include "event/level.hpp"

namespace flavjet {

/// Fills in the particles of the selection's level from the event's record, and checks them. Throws InputError.
void choose_particles(Event& event, const Selection& selection);

}  // namespace flavjet
