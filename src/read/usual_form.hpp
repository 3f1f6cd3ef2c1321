#pragma once

#include <fast_float/fast_float.h>

#include <array>
#include <bit>
#include <cstdint>

#include "base/simd.hpp"

/// HepMC writes every momentum as " -1.2345678901234567e+01". Numbers like that are most of a file's bytes, and
/// knowing where each character stands makes them several times quicker to check and to convert.
namespace flavjet::usual_form {

inline constexpr std::ptrdiff_t width = 22;  ///< Without the sign.

/// If five such numbers follow, each between single spaces, returns the end of the last. Otherwise null.
inline const char* skip_five(const char* at, const char* end) {
  using simd::Bytes;
  // For each half of a number: the lowest character at each place, the bits that matter above it, and the range.
  constexpr unsigned char all = 0xff;
  constexpr unsigned char sign = 0xfd;  // '+' and '-' differ in one bit.
  constexpr Bytes head_low{' ', '0', '.', '0', '0', '0', '0', '0', '0', '0', '0', '0', '0', '0', '0', '0'};
  constexpr Bytes head_bits{0, all, all, all, all, all, all, all, all, all, all, all, all, all, all, all};
  constexpr Bytes head_range{0, 9, 0, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9};
  constexpr Bytes tail_low{'0', '0', '0', '0', '0', '0', '0', '0', '0', '0', '0', 'e', '+', '0', '0', ' '};
  constexpr Bytes tail_bits{all, all, all, all, all, all, all, all, all, all, all, all, sign, all, all, all};
  constexpr Bytes tail_range{9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 0, 0, 9, 9, 0};

  constexpr int count = 5;
  if (end - at <= count * (width + 2) || *at != ' ') return nullptr;
  Bytes highest_head{};
  Bytes highest_tail{};
  for (int i = 0; i < count; ++i) {
    at += at[1] == '-' ? 1 : 0;
    const Bytes head = (simd::load_bytes(at) - head_low) & head_bits;
    const Bytes tail = (simd::load_bytes(at + width + 2 - sizeof(Bytes)) - tail_low) & tail_bits;
    highest_head = head > highest_head ? head : highest_head;
    highest_tail = tail > highest_tail ? tail : highest_tail;
    at += width + 1;
  }
  const auto wrong =
      std::bit_cast<std::array<std::uint64_t, 2>>((highest_head > head_range) | (highest_tail > tail_range));
  return (wrong[0] | wrong[1]) == 0 ? at : nullptr;
}

/// Converts a number that skip_five() has passed, correctly rounded, and moves past it.
inline double read(const char*& at) {
  const std::uint64_t negative = at[1] == '-' ? 1 : 0;
  const char* const p = at + 1 + negative;
  at = p + width;
  constexpr std::uint64_t e16 = 10'000'000'000'000'000;
  const std::uint64_t digits =
      static_cast<std::uint64_t>(p[0] - '0') * e16 + simd::decimal_value(simd::load_bytes(p + 2) - '0');
  const int exponent = (10 * (p[20] - '0') + (p[21] - '0')) * (',' - p[19]) - 16;
  const auto binary = fast_float::compute_float<fast_float::binary_format<double>>(exponent, digits);
  if (binary.power2 >= 0) {
    return std::bit_cast<double>(negative << 63U | static_cast<std::uint64_t>(binary.power2) << 52U | binary.mantissa);
  }
  double value = 0;  // Too near a tie for the quick way.
  fast_float::from_chars(p - negative, at, value);
  return value;
}

}  // namespace flavjet::usual_form
