#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "cluster/beam_floors.hpp"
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

/// B(y_i; live) as a clustering proceeds. It costs O(N), so lower bounds tell for whom it is worth computing.
template <class P>
class LiveBeamHardness {
 public:
  template <class Matters>
  LiveBeamHardness(const std::vector<Pseudojet<P>>& pseudojets, Matters matters)
      : pseudojets_(pseudojets), live_(pseudojets.size()), gone_(2 * pseudojets.size()) {
    std::iota(live_.begin(), live_.end(), 0);
    if (std::ranges::none_of(live_, matters)) return;
    floors_.emplace(pseudojets.size());
    for (const Index i : live_) add(i, matters(i));
  }

  double exactly(Index i) {
    std::erase_if(live_, [this](Index k) { return gone_[k] != 0; });
    return beam_hardness(pseudojets_[i].y, pseudojets_, live_);
  }

  /// Of those that matter, visits at least all for which is_near(pt, B). That must not turn true as either rises.
  template <class IsNear, class Visit>
  void for_each_near(IsNear is_near, Visit visit) {
    // A pseudojet is in the set, so B ≥ pt.
    const auto may_be_near = [&](double h, double floor) { return is_near(h, std::max(h, floor)); };
    if (!floors_) return;
    floors_->update();
    if (!may_be_near(softest_, floors_->all_at_least())) return;
    std::size_t seen = 0;
    while (true) {
      for (const Index i : floors_->watched().subspan(seen)) {
        if (may_be_near(pseudojets_[i].h, floors_->at_least(i))) visit(i);
      }
      seen = floors_->watched().size();
      if (!floors_->any_waiting() || !may_be_near(softest_, floors_->waiting_at_least())) return;
      floors_->watch_outermost();
    }
  }

  /// A sum may matter only if one of its parts did.
  void follow(const Step& step, bool sum_matters) {
    if (!floors_) return;
    remove(step.a);
    if (!step.to_beam()) {
      remove(step.b);
      live_.push_back(step.merged);
      add(step.merged, sum_matters);
    }
    if (!floors_->follows_any()) floors_.reset();
  }

 private:
  void add(Index i, bool matters) {
    floors_->add(i, pseudojets_[i].h, pseudojets_[i].y);
    if (!matters) return;
    floors_->follow(i);
    softest_ = std::min(softest_, pseudojets_[i].h);
  }

  void remove(Index i) {
    gone_[i] = 1;
    floors_->remove(i);
  }

  const std::vector<Pseudojet<P>>& pseudojets_;
  std::vector<Index> live_;  ///< And those gone since exactly() last ran.
  std::vector<char> gone_;
  std::optional<BeamFloors> floors_;  ///< While any pseudojet matters.
  double softest_ = infinity;         ///< Of all that ever did.
};

}  // namespace flavjet
