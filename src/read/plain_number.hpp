#pragma once

#include <fast_float/fast_float.h>

#include <array>
#include <bit>
#include <cmath>

#include "base/simd.hpp"
#include "base/text.hpp"

namespace flavjet {

inline constexpr std::ptrdiff_t short_decimal_look_ahead = 20;

/// Reads up to 15 characters such as -12.9004844, with no branch on their count or on the sign, which in momenta are as
/// good as random; and then a small exponent such as e+01. Returns the end, or null for any other number or for none.
[[gnu::always_inline]] inline const char* read_short_decimal(const char* begin, double& value) {
  static constexpr auto divisors = [] {
    std::array<std::array<double, 2>, 23> exact_powers{};
    double power = 1;
    for (auto& row : exact_powers) {
      row = {power, -power};
      power *= 10;
    }
    return exact_powers;
  }();
  const simd::Bytes text = simd::load_bytes(begin);
  const std::size_t negative = *begin == '-' ? 1 : 0;
  const std::uint32_t stops = simd::non_digits(text) - negative;  // A sign counts as a leading zero.
  const std::size_t whole_digits = std::countr_zero(stops);
  std::size_t length = whole_digits;
  std::size_t digit_count = whole_digits;
  if (begin[whole_digits] == '.') {
    length = std::countr_zero(stops & (stops - 1));
    digit_count = length - 1;
  }
  if (whole_digits == negative || length > 15) return nullptr;

  std::size_t decimals = sizeof text - whole_digits;
  if (const char* const e = begin + length; (*e | ('e' - 'E')) == 'e') {
    const std::ptrdiff_t sign = ',' - e[1];  // It stands between '+' and '-'.
    if (sign * sign != 1 || e[2] != '0' || !is_digit(e[3]) || is_digit(e[4])) return nullptr;
    decimals -= sign * (e[3] - '0');
    if (decimals >= divisors.size()) return nullptr;
    length += 4;
  }

  const simd::Bytes whole = simd::first_bytes(whole_digits);
  const simd::Bytes without_point = (text & whole) | (simd::load_bytes(begin + 1) & ~whole);
  const simd::Bytes digits = simd::digits_of(without_point) & simd::first_bytes(digit_count);
  // An even number below 2^54 is exact in a double, as is the divisor, so the quotient is correctly rounded.
  value = static_cast<double>(static_cast<std::int64_t>(simd::decimal_value(digits))) / divisors[decimals][negative];
  return begin + length;
}

[[gnu::noinline]] inline const char* read_any_plain_number(const char* begin, const char* end, double& value) {
  static constexpr std::array signs{1.0, -1.0};
  const std::size_t negative = *begin == '-' ? 1 : 0;
  if (!is_digit(begin[negative])) return nullptr;
  const auto [after, error] = fast_float::from_chars(begin + negative, end, value);
  value *= signs[negative];
  return error == std::errc() && std::isfinite(value) ? after : nullptr;
}

/// Reads a finite number that begins with a digit or with '-' and a digit. Returns its end, or null for anything else.
[[gnu::always_inline]] inline const char* read_plain_number(const char* begin, const char* end, double& value) {
  const char* const after = end - begin >= short_decimal_look_ahead ? read_short_decimal(begin, value) : nullptr;
  return after != nullptr ? after : read_any_plain_number(begin, end, value);
}

}  // namespace flavjet
