#pragma once

#include <cstdint>
#include <string_view>

#include "base/vectorised.hpp"

namespace flavjet {

struct Stretch {
  std::size_t bytes = 0;
  std::int64_t newlines = 0;
};

/// Measures a start of the text, not the longest, in which only the usual lines begin. is_unusual(line) may look at
/// three characters, gives 1 or 0, and must not branch: it is compiled into vectors.
template <class IsUnusual>
Stretch usual_stretch(std::string_view text, IsUnusual is_unusual) {
  return vectorised([=](auto) FLAVJET_INLINED {
    constexpr std::size_t stride = 128;
    Stretch stretch;
    for (; stretch.bytes + stride + 3 < text.size(); stretch.bytes += stride) {
      const char* const p = text.data() + stretch.bytes;
      unsigned char newlines = 0;
      unsigned char unusual = 0;
      for (std::size_t i = 0; i < stride; ++i) {
        const unsigned char newline = p[i] == '\n' ? 1 : 0;
        newlines += newline;
        unusual |= newline & is_unusual(p + i + 1);
      }
      if (unusual != 0) break;
      stretch.newlines += newlines;
    }
    return stretch;
  });
}

}  // namespace flavjet
