#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "base/simd.hpp"
#include "base/text.hpp"

namespace flavjet {

/// Reads up to nine digits and moves past them. −1 if there is none.
[[gnu::always_inline]] inline int read_digits(const char*& at) {
  if (!is_digit(*at)) return -1;
  int value = *at++ - '0';
  for (int count = 1; count < 9 && is_digit(*at); ++count) value = 10 * value + (*at++ - '0');
  return value;
}

/// read_two_integers() may read so many bytes from its start, and six before it.
inline constexpr std::ptrdiff_t two_integers_look_ahead = 20;

/// Reads two integers of up to eight digits, as in " -618 211 ", with no branch on their lengths or signs, which in
/// a record are as good as random. Returns the place of the last blank, or null for anything else.
[[gnu::always_inline]] inline const char* read_two_integers(const char* at, int& first, int& second) {
  // The bits from 16 up stand in for blanks that are missing, and are refused below.
  const std::uint32_t blanks = simd::bits_of(simd::load_bytes(at + 1) == ' ') | 3U << 16U;
  const char* const middle = at + 1 + std::countr_zero(blanks);
  const char* const end = at + 1 + std::countr_zero(blanks & (blanks - 1));
  const int first_is_negative = at[1] == '-' ? 1 : 0;
  const int second_is_negative = middle[1] == '-' ? 1 : 0;
  // Each is the count of digits less one.
  const auto first_more = static_cast<std::size_t>(middle - at - 2 - first_is_negative);
  const auto second_more = static_cast<std::size_t>(end - middle - 2 - second_is_negative);
  if ((first_more | second_more) >= 8 || *at != ' ' || *end != ' ') return nullptr;

  static constexpr std::array<std::uint64_t, 2> zeros_then_ones{0, UINT64_MAX};
  const char* const masks = reinterpret_cast<const char*>(zeros_then_ones.data()) + 1;
  const simd::Bytes digits =
      (simd::load_halves(middle - 8, end - 8) - '0') & simd::load_halves(masks + first_more, masks + second_more);
  if (simd::bits_of(digits > 9) != 0) return nullptr;
  const auto [one, other] = simd::decimal_halves(digits);
  first = (static_cast<int>(one) ^ -first_is_negative) + first_is_negative;
  second = (static_cast<int>(other) ^ -second_is_negative) + second_is_negative;
  return end;
}

}  // namespace flavjet
