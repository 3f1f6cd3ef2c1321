#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "processor/clustered_event.hpp"

namespace flavjet {

/// What has turned up in some events.
struct Findings {
  void add(const ClusteredEvent& clustered);
  void add(const Event& event, Rejection rejection);
  /// The order of the events makes no difference.
  Findings& operator+=(const Findings& more);

  std::int64_t events = 0;
  std::int64_t selected = 0;
  bool lists = false;  ///< Some event has no links.
  bool final_particles = false;
  bool particles = false;
  bool codes = false;  ///< Some particle has a PDG code.
  bool flavour = false;
  bool jets = false;
  bool tags = false;
  std::set<int> statuses{};  ///< Of the events with no final particle.
  std::map<Rejection, std::int64_t> rejections{};

 private:
  void add_statuses(const std::set<int>& more);
};

/// If a run's events had no particle, jet or flavour: says so, and names the likely option.
std::vector<std::string> hints_for_empty_result(const Findings& found, const JetSettings& settings);

}  // namespace flavjet
