#pragma once

#include <cstddef>

namespace flavjet {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20U;
inline constexpr std::size_t max_particles = 200'000;
inline constexpr std::size_t max_line_bytes = 16 * mebibyte;
inline constexpr std::size_t max_event_bytes = 256 * mebibyte;

/// In GeV. Far above any physics, and low enough that no product of two momenta overflows.
inline constexpr double max_momentum = 1e100;

}  // namespace flavjet
