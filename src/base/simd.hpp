#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace flavjet::simd {

/// Sixteen characters at once, which every 64-bit processor can do.
using Bytes = unsigned char __attribute__((vector_size(16)));

inline Bytes load_bytes(const void* from) {
  Bytes bytes;
  std::memcpy(&bytes, from, sizeof bytes);
  return bytes;
}

/// Eight bytes from each of two places.
inline Bytes load_halves(const void* first, const void* second) {
  using Halves = std::uint64_t __attribute__((vector_size(16)));
  std::uint64_t one = 0;
  std::uint64_t other = 0;
  std::memcpy(&one, first, sizeof one);
  std::memcpy(&other, second, sizeof other);
  return std::bit_cast<Bytes>(Halves{one, other});
}

/// Bit i is set if a comparison of Bytes holds for the i-th.
inline std::uint32_t bits_of(decltype(Bytes{} == 0) holds) {
#ifdef __SSE2__
  return static_cast<std::uint32_t>(_mm_movemask_epi8(std::bit_cast<__m128i>(holds)));
#else
  constexpr Bytes bits{1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
  const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(std::bit_cast<Bytes>(holds) & bits);
  const auto sum = [](std::uint64_t half) { return static_cast<std::uint32_t>(half * 0x0101010101010101U >> 56U); };
  return sum(halves[0]) | sum(halves[1]) << 8U;
#endif
}

/// Bit i is set if the i-th byte is not a digit, and so are all the bits from 16 up.
inline std::uint32_t non_digits(Bytes bytes) { return ~bits_of(bytes - '0' <= 9); }

/// All ones in the first `count` bytes, of at most 16.
inline Bytes first_bytes(std::size_t count) {
  static constexpr std::array<std::uint64_t, 4> ones_then_zeros{UINT64_MAX, UINT64_MAX, 0, 0};
  return load_bytes(reinterpret_cast<const char*>(ones_then_zeros.data()) + sizeof(Bytes) - count);
}

/// The values of the digits. A sign, which comes before them in ASCII, gives 0.
inline Bytes digits_of(Bytes text) {
  const Bytes zeros = Bytes{} + '0';
  return (text > zeros ? text : zeros) - zeros;
}

/// The numbers that the first eight and the last eight bytes spell, each byte being from 0 to 9.
inline std::array<std::uint64_t, 2> decimal_halves(Bytes digits) {
#ifdef __SSE2__
  using Pairs = std::uint16_t __attribute__((vector_size(16)));
  Pairs tens_and_ones = Pairs{} + (10 * 256 + 1);
  asm("" : "+x"(tens_and_ones));  // Or GCC would make five shifts and sums of one product.
  const Pairs by_two = std::bit_cast<Pairs>(digits) * tens_and_ones >> 8;
  const __m128i by_four = _mm_madd_epi16(std::bit_cast<__m128i>(by_two), _mm_set1_epi32(0x10000 + 100));
  const __m128i by_eight = _mm_madd_epi16(_mm_packs_epi32(by_four, by_four), _mm_set1_epi32(0x10000 + 10'000));
  const std::uint64_t halves = std::bit_cast<std::array<std::uint64_t, 2>>(by_eight)[0];
  return {halves & UINT32_MAX, halves >> 32U};
#else
  std::uint64_t high = 0;
  std::uint64_t low = 0;
  for (int i = 0; i < 8; ++i) {
    high = 10 * high + digits[i];
    low = 10 * low + digits[8 + i];
  }
  return {high, low};
#endif
}

/// The number that all sixteen spell.
inline std::uint64_t decimal_value(Bytes digits) {
  const auto [high, low] = decimal_halves(digits);
  return high * 100'000'000 + low;
}

}  // namespace flavjet::simd
