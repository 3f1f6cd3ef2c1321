#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace flavjet {

struct ShortInteger {
  int value = 0;
  int length = 0;
};

/// Reads up to seven digits, with no branch on their count. It looks at eight bytes.
inline ShortInteger read_short_integer(const char* begin) {
  constexpr std::uint64_t each = 0x0101010101010101;
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, begin, sizeof bytes);
  if constexpr (std::endian::native == std::endian::big) bytes = __builtin_bswap64(bytes);
  bytes ^= '0' * each;
  const std::uint64_t non_digits = (bytes | (bytes + (0x80 - 10) * each)) & 0x80 * each;
  const int length = std::countr_zero(non_digits | std::uint64_t{1} << 63U) / 8;
  std::uint64_t digits = bytes << 8U << (56 - 8 * length);
  digits = (digits * (10 * 0x100 + 1) >> 8U) & 0x00ff00ff00ff00ff;
  digits = (digits * (100 * 0x10000 + 1) >> 16U) & 0x0000ffff0000ffff;
  return {static_cast<int>(digits * (10'000 * 0x100000000 + 1) >> 32U), length};
}

}  // namespace flavjet
