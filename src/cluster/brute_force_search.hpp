#pragma once

#include <numeric>
#include <vector>

#include "cluster/distance.hpp"
#include "cluster/history.hpp"

namespace flavjet {

/// Finds the smallest distance by computing them all afresh, O(N²) a step. The oracle for FastSearch.
template <Distance D>
class BruteForceSearch {
 public:
  BruteForceSearch(std::size_t count, D& distance) : distance_(distance), live_(count) {
    std::iota(live_.begin(), live_.end(), 0);
  }

  Step next() {
    Step best;
    for (const Index i : live_) {
      if (const double d = distance_.beam(i); d < best.distance) best = {i, the_beam, d};
    }
    for (const Index i : live_) {
      for (const Index j : live_) {
        if (j >= i) break;
        if (const double d = distance_.pair(i, j, infinity); d < best.distance) best = {i, j, d};
      }
    }
    return best;
  }

  void remove(Index i) { std::erase(live_, i); }

  void merge(Index a, Index b, Index merged) {
    remove(a);
    remove(b);
    live_.push_back(merged);
  }

  void pairs_moved(double /*least_factor*/) {}

 private:
  D& distance_;
  std::vector<Index> live_;
};

}  // namespace flavjet
