#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numbers>
#include <optional>
#include <utility>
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
    const double damped = other.h * std::exp(-std::abs(other.y() - y));
    forward += other.y() < y ? damped : other.h;
    backward += other.y() < y ? other.h : damped;
  }
  return std::min(forward, backward);
}

/// At most e^−x, for x ≥ 0, and up to x = 690 at least 0.94 of it. A double's bits are nearly its logarithm.
inline double decay_at_least(double x) {
  const double exponent = 1023 - 0.0861 - x * std::numbers::log2e;
  return std::bit_cast<double>(static_cast<std::int64_t>(std::max(exponent, 0.0) * 0x1p52));
}

/// B(y; S) is at least this times e^−|y|.
template <class P, class Indices>
double central_beam_floor(const std::vector<Pseudojet<P>>& pseudojets, const Indices& set) {
  double sum = 0;
  for (const Index k : set) sum += pseudojets[k].h * std::exp(-std::abs(pseudojets[k].y()));
  return sum * Geometry::rounding_margin;
}

/// B(y_i; live) as a clustering proceeds. It costs O(N), so lower bounds tell for whom it is worth computing.
template <class P>
class LiveBeamHardness {
 public:
  template <class Matters>
  LiveBeamHardness(const std::vector<Pseudojet<P>>& pseudojets, Matters matters)
      : pseudojets_(pseudojets), roles_(2 * pseudojets.size()) {
    live_.reserve(roles_.size());
    for (Index i = 0; i < std::ssize(pseudojets); ++i) add(i, matters(i));
  }

  double exactly(Index i) { return beam_hardness(pseudojets_[i].y(), pseudojets_, live()); }

  /// Of those that matter, visits at least all for which is_near(pt, B). That must not turn true as either rises.
  template <class IsNear, class Visit>
  void for_each_near(IsNear is_near, Visit visit) {
    // A pseudojet is in the set, so B ≥ pt.
    const auto may_be_near = [&](double h, double floor) { return is_near(h, std::max(h, floor)); };
    if (mattering_ == 0 || !may_be_near(softest_, 0)) return;
    if (!floors_) start_floors();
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
    if (mattering_ == 0) return;
    remove(step.a);
    if (step.to_beam()) return;
    remove(step.b);
    add(step.merged, sum_matters);
  }

 private:
  enum class Role : char { counts, matters, gone };

  const std::vector<Index>& live() {
    std::erase_if(live_, [this](Index k) { return roles_[k] == Role::gone; });
    return live_;
  }

  /// Often that is only near the end, when few pseudojets are left.
  void start_floors() {
    floors_.emplace(roles_.size() / 2);
    for (const Index i : live()) add_to_floors(i);
  }

  void add_to_floors(Index i) {
    floors_->add(i, pseudojets_[i].h, pseudojets_[i].y());
    if (roles_[i] == Role::matters) floors_->follow(i);
  }

  void add(Index i, bool matters) {
    live_.push_back(i);
    if (matters) {
      roles_[i] = Role::matters;
      softest_ = std::min(softest_, pseudojets_[i].h);
      ++mattering_;
    }
    if (floors_) add_to_floors(i);
  }

  void remove(Index i) {
    if (std::exchange(roles_[i], Role::gone) == Role::matters) --mattering_;
    if (floors_) floors_->remove(i);
  }

  const std::vector<Pseudojet<P>>& pseudojets_;
  std::vector<Role> roles_;
  std::vector<Index> live_;  ///< And those gone since live() last ran.
  int mattering_ = 0;
  double softest_ = infinity;  ///< Of all that ever mattered.
  std::optional<BeamFloors> floors_;
};

}  // namespace flavjet
