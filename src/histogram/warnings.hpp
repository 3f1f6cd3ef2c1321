#pragma once

#include <string>
#include <vector>

#include "histogram/cross_section.hpp"

namespace flavjet {

/// Each reason to doubt the cross sections of these processes, or the factors that turn their weights into pb.
std::vector<std::string> warnings_about(const std::vector<Process>& processes);

}  // namespace flavjet
