#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "event/record.hpp"

namespace flavjet {

struct Particle {
  FourMomentum p;
  int pdg = 0;
  int id = 0;     ///< Its id in the record, or its row in the event, from 1.
  int entry = 0;  ///< Its position in the record.
};

/// In pb.
struct CrossSection {
  double value = 0;
  double error = 0;
};

/// Something doubtful in the input. A run shows the first of each kind.
struct Warning {
  std::string kind;
  std::string text;
  std::int64_t line = 0;
};

/// One event. A parser fills in what the file says, and choose_particles() what is clustered.
struct Event {
  std::optional<std::int64_t> number;
  double weight = 1;
  Record record;
  std::vector<Particle> particles;
  std::optional<CrossSection> cross_section;
  bool lepton_beams = false;
  bool has_final_particle = true;
  std::set<int> statuses;  ///< All that the record holds; filled only if none of them means final.
  std::vector<Warning> warnings;
};

}  // namespace flavjet
