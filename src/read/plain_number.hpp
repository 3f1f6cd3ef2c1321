#pragma once

#include <fast_float/fast_float.h>

#include <array>
#include <bit>

#include "base/simd.hpp"
#include "base/text.hpp"

namespace flavjet {

/// Reads up to 15 characters such as -12.9004844, with no branch on their count, and gives the size of the number.
/// Returns their end, or null if the number is longer or has an exponent. It looks at 17 bytes.
inline const char* read_short_decimal(const char* begin, int sign_length, double& size) {
  static constexpr std::array divisors{1e16, 1e15, 1e14, 1e13, 1e12, 1e11, 1e10, 1e9,
                                       1e8,  1e7,  1e6,  1e5,  1e4,  1e3,  1e2,  1e1};
  const simd::Bytes text = simd::load_bytes(begin);
  const std::uint32_t stops = simd::non_digits(text) & ~1U;  // A sign counts as a leading zero.
  const int whole_digits = std::countr_zero(stops);
  int length = whole_digits;
  int digit_count = whole_digits;
  if (begin[whole_digits] == '.') {
    length = std::countr_zero(stops & (stops - 1));
    digit_count = length - 1;
  }
  if (length > 15 || (begin[length] | ('e' - 'E')) == 'e') return nullptr;

  const simd::Bytes whole = simd::first_bytes(whole_digits);
  const simd::Bytes without_point = (text & whole) | (simd::load_bytes(begin + 1) & ~whole);
  const simd::Bytes digits = (without_point - '0') & simd::first_bytes(digit_count) & ~simd::first_bytes(sign_length);
  // An even number below 2^54 is exact in a double, as is the divisor, so the quotient is correctly rounded.
  size = static_cast<double>(static_cast<std::int64_t>(simd::decimal_value(digits))) / divisors[whole_digits];
  return begin + length;
}

/// Reads a number that begins with a digit or with '-' and a digit. Returns its end, or null for anything else.
/// The sign is dealt with here, without a branch: in momenta it is as good as random.
inline const char* read_plain_number(const char* begin, const char* end, double& value) {
  static constexpr std::array signs{1.0, -1.0};
  const int negative = *begin == '-' ? 1 : 0;
  if (!is_digit(begin[negative])) return nullptr;
  const char* after = end - begin > 16 ? read_short_decimal(begin, negative, value) : nullptr;
  if (after == nullptr) {
    const auto result = fast_float::from_chars(begin + negative, end, value);
    if (result.ec == std::errc()) after = result.ptr;
  }
  value *= signs[negative];
  return after;
}

}  // namespace flavjet
