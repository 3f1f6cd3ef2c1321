#pragma once

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "base/simd.hpp"

namespace flavjet {

/// Generators write every momentum alike, as in " -1.2345678901234567e+01". Such numbers are most of a file's bytes,
/// and knowing where each character stands makes them several times quicker to check and to convert.
class UsualForm {
 public:
  /// A number must fill one vector, and its decimals must fit in one.
  static constexpr int fewest_decimals = 9;
  static constexpr int most_decimals = 16;

  explicit UsualForm(int decimals = most_decimals) : decimals_(decimals) {
    static constexpr auto patterns = [] {
      std::array<Pattern, most_decimals + 1> all{};
      for (int count = fewest_decimals; count <= most_decimals; ++count) {
        std::size_t at = 0;
        const auto allow = [&](char lowest, char highest, int times = 1) {
          for (; times > 0; --times, ++at) {
            all[count].low[at] = lowest;
            all[count].range[at] = highest - lowest;
          }
        };
        allow('0', '9');
        allow('.', '.');
        allow('0', '9', count);
        allow('e', 'e');
        allow('+', '-');
        allow('0', '9', 2);
        allow(' ', ' ');
      }
      return all;
    }();
    const Pattern& pattern = patterns[decimals];
    const int tail = width() + 1 - int{sizeof(simd::Bytes)};
    head_low_ = simd::load_bytes(pattern.low.data());
    head_range_ = simd::load_bytes(pattern.range.data());
    tail_low_ = simd::load_bytes(pattern.low.data() + tail);
    tail_range_ = simd::load_bytes(pattern.range.data() + tail);
  }

  /// The form that the number after the blank at `at` seems to have. A newline must follow it somewhere.
  static UsualForm like(const char* at) {
    const char* last = at + (*at == ' ' ? 1 : 0);
    while (*last != ' ' && *last != '\n') ++last;
    const auto decimals = last - std::find(at, last, '.') - int{sizeof ".e+01" - 1};
    return UsualForm(static_cast<int>(std::clamp<std::ptrdiff_t>(decimals, fewest_decimals, most_decimals)));
  }

  /// If five such numbers follow, each between single spaces, returns the end of the last. Otherwise null.
  const char* skip_five(const char* at, const char* end) const {
    using simd::Bytes;
    constexpr int count = 5;
    if (end - at <= count * (width() + 2) + most_decimals - decimals_ || *at != ' ') return nullptr;
    Bytes highest_head{};
    Bytes highest_tail{};
    Bytes in_any_tail{};
    for (int i = 0; i < count; ++i) {
      const char* const number = at + (at[1] == '-' ? 2 : 1);
      at = number + width();
      const Bytes head = simd::load_bytes(number) - head_low_;
      const Bytes tail = simd::load_bytes(at + 1 - sizeof(Bytes)) - tail_low_;
      highest_head = head > highest_head ? head : highest_head;
      highest_tail = tail > highest_tail ? tail : highest_tail;
      in_any_tail |= tail;
    }
    constexpr Bytes comma{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, ',' - '+', 0, 0, 0};  // It lies between the signs.
    const auto wrong = (highest_head > head_range_) | (highest_tail > tail_range_) | ((in_any_tail & comma) != 0);
    return simd::bits_of(wrong) == 0 ? at : nullptr;
  }

  /// Converts a number that skip_five() has passed, correctly rounded, and moves past it.
  [[gnu::always_inline]] double read(const char*& at) const {
    const std::uint64_t negative = at[1] == '-' ? 1 : 0;
    const char* const number = at + 1 + negative;
    at = number + width();
    constexpr std::uint64_t e16 = 10'000'000'000'000'000;
    const simd::Bytes decimals = (simd::load_bytes(number + 2) - '0') & simd::first_bytes(decimals_);
    const std::uint64_t digits = static_cast<std::uint64_t>(number[0] - '0') * e16 + simd::decimal_value(decimals);
    const int exponent = (10 * (at[-2] - '0') + (at[-1] - '0')) * (',' - at[-3]);
    // The value is digits / 10^k, and the quotient lies between `least` and two more. If both round alike, so does it.
    if (const auto k = static_cast<std::size_t>(most_decimals - exponent); k < reciprocals.size()) {
      const auto least = static_cast<std::int64_t>(__uint128_t{digits << spare_bits} * reciprocals[k].bits >> 65U);
      const auto rounded = static_cast<double>(least);
      if (rounded == static_cast<double>(least + 2)) return rounded * reciprocals[k].signed_scales[negative];
    }
    return read_slowly(number - negative, at);
  }

 private:
  /// For each character of a number and the blank after it: the lowest that it may be, and how far above that.
  struct Pattern {
    std::array<unsigned char, 2 * sizeof(simd::Bytes)> low;
    std::array<unsigned char, 2 * sizeof(simd::Bytes)> range;
  };

  /// Without the sign.
  int width() const { return decimals_ + int{sizeof "1.e+01" - 1}; }

  [[gnu::noinline]] static double read_slowly(const char* begin, const char* end) {
    double value = 0;
    fast_float::from_chars(begin, end, value);
    return value;
  }

  /// Seventeen digits leave so many of 64 bits free.
  static constexpr int spare_bits = 7;

  /// 10^−k is bits × |scale| × 2^(spare_bits − 65), to within one in the last bit.
  struct Reciprocal {
    std::uint64_t bits;
    std::array<double, 2> signed_scales;  ///< Powers of two.
  };
  static constexpr std::array<Reciprocal, 28> reciprocals = [] {
    std::array<Reciprocal, 28> table{};  // 5^27 is the last power below 2^63.
    std::uint64_t power = 1;
    for (int k = 0; k < std::ssize(table); ++k, power *= 5) {
      const int shift = 63 + static_cast<int>(std::bit_width(power - 1));
      double scale = std::uint64_t{1} << (65 - spare_bits);
      for (int halvings = shift + k; halvings > 0; --halvings) scale /= 2;
      table[k] = {static_cast<std::uint64_t>((__uint128_t{1} << shift) / power), {scale, -scale}};
    }
    return table;
  }();

  int decimals_;
  simd::Bytes head_low_;
  simd::Bytes head_range_;
  simd::Bytes tail_low_;
  simd::Bytes tail_range_;
};

}  // namespace flavjet
