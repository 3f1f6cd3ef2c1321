#pragma once

#include <vector>

#include "event/event.hpp"

namespace flavjet {

/// What each entry of a record is, or comes from. It reads no momentum.
class Origins {
 public:
  static constexpr int no_tau = -1;

  Origins(const Record& record, const Selection& selection);

  /// 54 for a c hadron from a b hadron, else 5 for a b hadron, 4 for a c hadron, 15 for a prompt tau, and 0.
  int code_of(const Particle& particle) const;

  /// The entry of the last copy of its prompt tau.
  int tau_of(const Particle& particle) const;

 private:
  const Record& record_;
  // For each entry.
  std::vector<bool> has_b_;
  std::vector<bool> has_c_;
  std::vector<int> taus_;
};

}  // namespace flavjet
