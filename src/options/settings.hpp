#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "algorithms/algorithm.hpp"
#include "cli/arguments.hpp"
#include "read/read_options.hpp"
#include "select/select.hpp"

namespace flavjet {

/// The checked options of a command that reads events.
struct Settings {
  /// Throws UsageError.
  explicit Settings(const Arguments& arguments);

  ClusteringSetup setup;
  std::vector<Algorithm> algorithms;
  ReadOptions read;
  Selection selection;
  LeptonSettings leptons;
  bool may_have_lost_default_ignore = false;  ///< --ignore names particles, and so replaces the neutrinos.
  std::string flavours;                       ///< "auto", or the letters in their usual order.
  std::vector<std::string> inputs;
  std::int64_t skip = 0;
  std::optional<std::int64_t> max_events;
  bool skip_bad = false;
  std::vector<std::string> weight_patterns;
  bool find_groups = true;
  bool waits_for_groups = false;
  bool stack = false;
  std::vector<double> cross_sections;  ///< In pb, one for each process, if the user gives them.
  bool reports_cross_section = false;
  bool writes_particles = false;
  int threads = 1;
  bool traced = false;  ///< Keep each algorithm's decisions.
};

Collider collider_of(const Arguments& arguments);

/// With --ee, --scheme, --exclusive and --ycut, which every command has.
ClusteringSetup kind_of_jets(const Arguments& arguments);

int thread_count(const Arguments& arguments);

/// The values of --cross-section, which must be one for each process, or none.
std::vector<double> given_cross_sections(const Arguments& arguments, std::size_t processes);

}  // namespace flavjet
