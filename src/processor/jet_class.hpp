#pragma once

#include "processor/fields.hpp"

namespace flavjet {

/// False for a stable or given jet to which the algorithm has matched none of its own jets, or of its partons.
bool is_matched(const Row& row);

/// The field `pdg`: a tau's code, a quark's, 21, or 0.
int class_of(const Row& row);

}  // namespace flavjet
