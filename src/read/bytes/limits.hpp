#pragma once

#include <cstddef>

namespace flavjet {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20U;
inline constexpr std::size_t max_line_bytes = 16 * mebibyte;
inline constexpr std::size_t max_event_bytes = 256 * mebibyte;

/// The largest zstd window or xz dictionary. A header sizes that allocation, so the fuzzers allow less.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
inline constexpr std::size_t max_window_bytes = 64 * mebibyte;
#else
inline constexpr std::size_t max_window_bytes = 2048 * mebibyte;
#endif

}  // namespace flavjet
