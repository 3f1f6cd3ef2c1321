#pragma once

#include <cstdint>

/// For a kernel of vectorised(), and for the lambdas inside it.
#define FLAVJET_INLINED __attribute__((always_inline))

namespace flavjet {

/// The compiler's portable vectors, of the width that every 64-bit processor has.
/// GCC would compare wider ones one lane at a time.
struct NarrowLanes {
  using Doubles = double __attribute__((vector_size(16)));
  using Floats = float __attribute__((vector_size(16)));
  using Ints = std::int32_t __attribute__((vector_size(16)));
  using Unsigneds = std::uint32_t __attribute__((vector_size(16)));
  static constexpr Ints numbers{0, 1, 2, 3};
};

/// Those of AVX2.
struct WideLanes {
  using Doubles = double __attribute__((vector_size(32)));
  using Floats = float __attribute__((vector_size(32)));
  using Ints = std::int32_t __attribute__((vector_size(32)));
  using Unsigneds = std::uint32_t __attribute__((vector_size(32)));
  static constexpr Ints numbers{0, 1, 2, 3, 4, 5, 6, 7};
};

#if defined(__x86_64__) && !defined(FLAVJET_NO_AVX2)
template <class Kernel>
[[gnu::target("avx2")]] auto with_avx2(const Kernel& kernel) {
  return kernel(WideLanes{});
}
#endif

template <class Kernel>
[[gnu::noinline]] auto without_avx2(const Kernel& kernel) {
  return kernel(NarrowLanes{});
}

/// Returns kernel(lanes) for the widest lanes that the processor has, compiled for those with all that it inlines.
/// The kernel goes by reference, since copying its captures just after they are written would stall the processor.
template <class Kernel>
auto vectorised(const Kernel& kernel) {
#if defined(__x86_64__) && !defined(FLAVJET_NO_AVX2)
  if (__builtin_cpu_supports("avx2")) return with_avx2(kernel);
#endif
  return without_avx2(kernel);
}

}  // namespace flavjet
