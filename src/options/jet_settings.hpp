#pragma once

#include <string>
#include <vector>

#include "options/values.hpp"
#include "select/select.hpp"

namespace flavjet {

/// All that decides which jets a record has.
struct JetSettings {
  /// Throws UsageError.
  explicit JetSettings(const OptionValues& values);

  /// For labelling a caller's jets, which take the place of the stable ones. Throws UsageError.
  static JetSettings for_given_jets(OptionValues values);

  ClusteringSetup setup;
  std::string flavours;  ///< "auto", or the letters in their usual order.
  Selection selection;
  LeptonSettings leptons;
  std::vector<Algorithm> algorithms;
  bool may_have_lost_default_ignore;   ///< --ignore names particles, and so replaces the neutrinos.
  std::optional<double> gev_per_unit;  ///< That of --units.

  // What the caller does with the results.
  bool writes_particles = false;
  bool writes_classes = false;
  bool writes_origins = false;
  bool traced = false;  ///< Keep each algorithm's decisions.
};

int thread_count(const OptionValues& values);

/// With --ee, --scheme, --exclusive and --ycut, which the safety tests have too.
ClusteringSetup kind_of_jets(const OptionValues& values);

}  // namespace flavjet
