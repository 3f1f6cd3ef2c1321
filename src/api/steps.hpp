#pragma once

#include <vector>

#include "flavjet/flavjet.h"
#include "processor/clustered_event.hpp"

namespace flavjet {

flavjet_definition definition_of(const JetSettings& settings);

/// As flavjet_steps() gives them, for a caller with `count` particles. `whole` is the same event clustered to its end.
std::vector<flavjet_step> steps_of(const ClusteredEvent& clustered, const ClusteredEvent& whole, std::size_t count);

}  // namespace flavjet
