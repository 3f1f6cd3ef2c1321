#pragma once

#include <string>
#include <vector>

#include "irc/sampling/trial.hpp"
#include "write/json.hpp"
#include "write/table.hpp"

namespace flavjet {

/// A parton, a jet or a hard step, rounded for a reader.
struct Shown {
  double pt = 0;
  double rap = 0;
  double phi = 0;
  double energy = 0;
  Flavour flavour{};
  std::vector<Index> partons{};  ///< Those that a jet holds.
  bool changed = false;          ///< The other event has no such jet or step.
  std::string note{};
};

struct ShownEvent {
  std::vector<Shown> partons;
  std::vector<Shown> jets;
  std::vector<Shown> steps;
};

/// What one algorithm makes of both events of a trial.
struct Outcome {
  double radius = 0;
  bool jets_differ = false;
  bool steps_differ = false;
  ShownEvent without;
  ShownEvent with;

  std::string difference() const;
  Json json() const;

  /// The partons with the emissions and both events' jets, after `first_rows`. The hard steps too, if only they differ.
  std::string table(std::vector<TableRow> first_rows = {}) const;
};

template <class Real>
Outcome outcome_of(const Trial<Real>& trial, const ClusteringSetup& setup, Algorithm algorithm);

/// Appends rows for Outcome::table().
void add_section(std::vector<TableRow>& rows, std::string title, const std::vector<Shown>& objects);

}  // namespace flavjet
