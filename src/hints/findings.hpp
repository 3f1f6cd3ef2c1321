#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "run/event_loop.hpp"

namespace flavjet {

/// What has turned up in some events.
struct Findings {
  static Findings of(const ClusteredEvent& clustered);
  Findings& operator+=(const Findings& more);

  bool final_particles = false;
  bool particles = false;
  bool codes = false;  ///< Some particle has a PDG code.
  bool flavour = false;
  bool jets = false;
  bool tags = false;
  std::set<int> statuses{};  ///< Of the events with no final particle.
  std::map<Rejection, std::int64_t> rejections{};
};

/// If a run found no event, particle, jet or flavour: says so, and names the likely option.
std::vector<std::string> hints_for_empty_result(const Findings& found, const Settings& settings,
                                                const RunTotals& totals);

}  // namespace flavjet
