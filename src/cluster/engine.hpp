#pragma once

#include <string>
#include <vector>

namespace flavjet {

/// Who finds the smallest distances. `fastjet` hands plain anti-kt, C/A and kt to FastJet, and is `fast` otherwise.
enum class Engine { fast, fastjet, brute };
inline const std::vector<std::string> engine_names{"fast", "fastjet", "brute"};

}  // namespace flavjet
