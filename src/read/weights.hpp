#pragma once

#include <optional>
#include <string>
#include <vector>

#include "event/event.hpp"

namespace flavjet {

/// Sets the event's weight: the one called `wanted`, or else the nominal one. Throws FileError if `wanted` is absent.
void choose_weight(const std::vector<std::string>& names, const std::vector<double>& values,
                   const std::optional<std::string>& wanted, Event& event);

}  // namespace flavjet
