#pragma once

#include <string>
#include <vector>

#include "event/event.hpp"

namespace flavjet {

/// The event's weights that match any shell pattern, in its own order. A pattern matches the nominal weight only if it
/// spells its name out. Throws FileError if one matches nothing.
std::vector<std::string> matching_weights(const Event& event, const std::vector<std::string>& patterns);

}  // namespace flavjet
