#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "algorithms/config.hpp"
#include "cli/arguments.hpp"
#include "read/options.hpp"
#include "select/select.hpp"

namespace flavjet {

/// The checked options of a command that reads events.
struct Settings {
  /// Throws UsageError.
  explicit Settings(const Arguments& arguments);

  ClusteringSetup setup;
  std::vector<Algorithm> algorithms;
  ReadOptions read;
  LeptonSettings leptons;
  bool may_have_lost_default_ignore = false;  ///< --ignore names particles, and so replaces the neutrinos.
  std::string flavours;                       ///< "auto", or the letters in their usual order.
  std::vector<std::string> inputs;
  std::int64_t skip = 0;
  std::optional<std::int64_t> max_events;
  bool skip_bad = false;
  int threads = 1;
  bool traced = false;  ///< Keep each algorithm's decisions.
};

Collider collider_of(const Arguments& arguments);
int thread_count(const Arguments& arguments);

}  // namespace flavjet
