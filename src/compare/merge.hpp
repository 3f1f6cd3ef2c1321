#pragma once

#include <functional>
#include <string>
#include <vector>

#include "compare/stored.hpp"

namespace flavjet {

/// Adds summaries up as parts of the same processes, or with `stack` as different ones. If all are of version 1, so is
/// the result, unless `stack`, `upgrade` or `scale`, which replaces their own. Throws FileError if a file is no
/// summary, or does not fit the first one.
StoredComparison merge_summaries(const std::vector<std::string>& paths, bool stack, bool upgrade,
                                 std::optional<double> scale, const std::function<void(const std::string&)>& warn);

}  // namespace flavjet
