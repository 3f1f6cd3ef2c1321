#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "cluster/geometry.hpp"
#include "cluster/history.hpp"

namespace flavjet {

/// B(y; S) of hep-ph/0601139: the transverse scale left in the beam on the softer side of y.
template <class P, class Indices>
double beam_hardness(double y, const std::vector<Pseudojet<P>>& pseudojets, const Indices& set) {
  double forward = 0;
  double backward = 0;
  for (const Index k : set) {
    const Pseudojet<P>& other = pseudojets[k];
    const double damped = other.h * std::exp(-std::abs(other.y - y));
    forward += other.y < y ? damped : other.h;
    backward += other.y < y ? other.h : damped;
  }
  return std::min(forward, backward);
}

/// B(y_i; live) as a clustering proceeds. It costs O(N), so it comes with a lower bound that costs O(1).
template <class P>
class LiveBeamHardness {
 public:
  explicit LiveBeamHardness(const std::vector<Pseudojet<P>>& pseudojets)
      : pseudojets_(pseudojets), live_(pseudojets.size()), gone_(2 * pseudojets.size()), known_(2 * pseudojets.size()) {
    std::iota(live_.begin(), live_.end(), 0);
  }

  double exactly(Index i) {
    std::erase_if(live_, [this](Index k) { return gone_[k] != 0; });
    const double hardness = beam_hardness(pseudojets_[i].y, pseudojets_, live_);
    known_[i] = (hardness + erosion_) * Geometry::rounding_margin;
    return hardness;
  }

  /// i is in the set, so B ≥ pt_i; and since B was last computed it has lost no more than the erosion.
  double at_least(Index i) const { return std::max(pseudojets_[i].h, known_[i] - erosion_); }

  void follow(const Step& step) {
    const Pseudojet<P>& a = pseudojets_[step.a];
    gone_[step.a] = 1;
    if (step.to_beam()) {
      erosion_ += a.h;
      return;
    }
    gone_[step.b] = 1;
    live_.push_back(step.merged);
    // A term of B is pt times a factor that is at most 1 and changes by at most |Δy|.
    const Pseudojet<P>& b = pseudojets_[step.b];
    const Pseudojet<P>& merged = pseudojets_[step.merged];
    const auto shift = [&](const Pseudojet<P>& parent) {
      return parent.h * std::min(1.0, std::abs(parent.y - merged.y));
    };
    erosion_ += std::max(0.0, a.h + b.h - merged.h) + shift(a) + shift(b);
  }

 private:
  const std::vector<Pseudojet<P>>& pseudojets_;
  std::vector<Index> live_;  ///< And those gone since exactly() last ran.
  std::vector<char> gone_;
  std::vector<double> known_;  ///< B plus the erosion, when B was last computed.
  double erosion_ = 0;         ///< The most that B can have lost, at any y, in all steps so far.
};

}  // namespace flavjet
