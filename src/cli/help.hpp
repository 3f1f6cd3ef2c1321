#pragma once

#include <string>

#include "cli/options.hpp"

namespace flavjet {

std::string help_text(const CommandInfo& command);
std::string algorithm_list();
std::string version_text();
std::string flavjet_version();

}  // namespace flavjet
