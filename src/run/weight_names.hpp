#pragma once

#include <string>
#include <vector>

#include "event/event.hpp"

namespace flavjet {

/// The event's weights that match any shell pattern, in its own order. A pattern matches the nominal weight only if it
/// spells its name out. Throws FileError if one fits no name, and adds a warning if it fits only that.
std::vector<std::string> matching_weights(Event& event, const std::vector<std::string>& patterns);

}  // namespace flavjet
