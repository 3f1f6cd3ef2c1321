#pragma once

#include <cstdint>
#include <cstring>

#include "cluster/pseudojet.hpp"

/// The compiler's portable vectors, for kernels marked FLAVJET_VECTORISED. They go by reference and their functions are
/// always inlined, since their calling convention depends on AVX.
namespace flavjet::lanes {

inline constexpr int width = 4;
using Doubles = double __attribute__((vector_size(width * sizeof(double))));
using Slots = std::int64_t __attribute__((vector_size(width * sizeof(std::int64_t))));

[[gnu::always_inline]] inline void load(Doubles& into, const double* from) { std::memcpy(&into, from, sizeof into); }

/// The slot with the smallest distance among those offered, found with no branch.
class Nearest {
 public:
  [[gnu::always_inline]] void offer(const Doubles& distance, const Slots& slots, const Slots& eligible) {
    const Slots nearer = eligible & (distance < least_);
    least_ = nearer ? distance : least_;
    slots_ = nearer ? slots : slots_;
  }

  /// −1 if none was eligible.
  [[gnu::always_inline]] int slot() const {
    const Doubles least = least_;
    const Slots slots = slots_;
    const int low = least[1] < least[0] ? 1 : 0;
    const int high = least[3] < least[2] ? 3 : 2;
    return static_cast<int>(slots[least[high] < least[low] ? high : low]);
  }

 private:
  Doubles least_{infinity, infinity, infinity, infinity};
  Slots slots_{-1, -1, -1, -1};
};

}  // namespace flavjet::lanes
