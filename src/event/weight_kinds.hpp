#pragma once

#include <string_view>

#include "base/text.hpp"

namespace flavjet {

// What a weight's name says of it.

/// One of MadGraph's that come after the veto of its merging.
constexpr bool is_after_veto(std::string_view name) { return contains(name, "MERGING="); }

}  // namespace flavjet
