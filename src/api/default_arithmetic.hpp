#pragma once

#include <cfenv>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

namespace flavjet {

/// While it lives, arithmetic is as in the command, whatever the host has set: no traps, rounding to nearest, and
/// subnormal numbers. The searches rely on infinities. Afterwards the host's modes and flags are as they were.
class DefaultArithmetic {
 public:
  DefaultArithmetic() {
    std::fegetenv(&hosts_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~DefaultArithmetic() { std::fesetenv(&hosts_); }
  DefaultArithmetic(const DefaultArithmetic&) = delete;
  DefaultArithmetic& operator=(const DefaultArithmetic&) = delete;

 private:
  std::fenv_t hosts_{};
};

#ifdef __x86_64__
/// The same for code with no long double. Saving the x87's state is slow, beside an event of a few partons.
class DefaultDoubleArithmetic {
 public:
  DefaultDoubleArithmetic() { _mm_setcsr(_MM_MASK_MASK); }
  ~DefaultDoubleArithmetic() { _mm_setcsr(hosts_); }
  DefaultDoubleArithmetic(const DefaultDoubleArithmetic&) = delete;
  DefaultDoubleArithmetic& operator=(const DefaultDoubleArithmetic&) = delete;

 private:
  unsigned hosts_ = _mm_getcsr();
};
#else
using DefaultDoubleArithmetic = DefaultArithmetic;
#endif

}  // namespace flavjet
