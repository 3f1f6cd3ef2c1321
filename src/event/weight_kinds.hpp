#pragma once

#include <string_view>

#include "base/text.hpp"

namespace flavjet {

// What a weight's name says of it.

/// One of MadGraph's that come after the veto of its merging.
constexpr bool is_after_veto(std::string_view name) { return contains(name, "MERGING="); }

/// The generator's bookkeeping, which varies nothing.
constexpr bool is_counter(std::string_view name) {
  return name == "NTrials" || name == "MEWeight" || name == "WeightNormalisation" || name == "UserHook" ||
         name == "Reweight_Type" || name.starts_with("EXTRA__") || name.starts_with("IRREG__");
}

}  // namespace flavjet
