#pragma once

#include <cmath>
#include <cstdint>
#include <initializer_list>

namespace flavjet {

/// SplitMix64. Every trial starts its own from its coordinates, so no result depends on the threads; the standard
/// library's engines are slow to start, and its distributions differ between vendors.
class Random {
 public:
  Random(std::initializer_list<std::uint64_t> coordinates) {
    for (const std::uint64_t coordinate : coordinates) state_ = next() ^ coordinate;
  }

  /// Never at either end.
  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * (static_cast<double>(next() >> 12U) + 0.5) * 0x1p-52;
  }
  std::size_t below(std::size_t count) { return next() % count; }
  bool coin() { return below(2) == 0; }
  double sign() { return coin() ? 1 : -1; }
  double exponential() { return -std::log(uniform()); }

 private:
  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111eb;
    return z ^ (z >> 31U);
  }

  std::uint64_t state_ = 0;
};

}  // namespace flavjet
