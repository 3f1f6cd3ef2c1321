#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "event/event.hpp"
#include "read/read_options.hpp"

namespace flavjet {

/// Sets the event's nominal weight and those that the options name, and gives the nominal one's position.
/// Throws FileError if a name is absent.
std::size_t choose_weights(const std::vector<std::string>& names, const std::vector<double>& values,
                           const ReadOptions& options, Event& event);

/// The same where the event has its nominal weight already, and these stand beside it.
void choose_named_weights(const std::vector<std::string>& names, const std::vector<double>& values,
                          const ReadOptions& options, Event& event);

}  // namespace flavjet
