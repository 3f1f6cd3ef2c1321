#pragma once

#include <string>

#include "cli/options.hpp"

namespace flavjet {

/// With `is_short`, only the options that most runs need.
std::string help_text(const CommandInfo& command, bool is_short);
std::string algorithm_list();
std::string version_text();
std::string flavjet_version();

}  // namespace flavjet
