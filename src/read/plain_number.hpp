#pragma once

#include <fast_float/fast_float.h>

#include <array>

#include "base/text.hpp"

namespace flavjet {

/// Reads a number that begins with a digit or with '-' and a digit. Returns its end, or null for anything else.
/// The sign is dealt with here, without a branch: in momenta it is as good as random.
inline const char* read_plain_number(const char* begin, const char* end, double& value) {
  constexpr std::array signs{1.0, -1.0};
  const std::size_t negative = *begin == '-' ? 1 : 0;
  if (!is_digit(begin[negative])) return nullptr;
  const auto [after, error] = fast_float::from_chars(begin + negative, end, value);
  value *= signs[negative];
  return error == std::errc() ? after : nullptr;
}

}  // namespace flavjet
