#pragma once

/// Compiles a function once for AVX2 and once for any x86-64; the loader picks one. ARM's vectors need no choice.
/// Sanitizers cannot run that early in a process's life, so their builds define FLAVJET_NO_DISPATCH.
#if defined(__x86_64__) && defined(__gnu_linux__) && !defined(FLAVJET_NO_DISPATCH) && __has_attribute(target_clones)
#define FLAVJET_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define FLAVJET_VECTORISED
#endif
