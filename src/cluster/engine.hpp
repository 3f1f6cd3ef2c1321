#pragma once

namespace flavjet {

/// Who finds the smallest distances. `fastjet` hands plain anti-kt, C/A and kt to FastJet, and is `fast` otherwise.
enum class Engine { fast, fastjet, brute };

}  // namespace flavjet
