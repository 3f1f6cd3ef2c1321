#pragma once

#include <algorithm>
#include <cstdlib>
#include <string>
#include <vector>

#include "event/pdg.hpp"

namespace flavjet {

enum class Level { hadron, parton, final, primary };
inline const std::vector<std::string> level_names{"hadron", "parton", "final", "primary"};

/// Which particles of an event are clustered.
struct Selection {
  Level level = Level::hadron;
  std::vector<Level> other_levels{};  ///< That some algorithm needs too.
  TrackedFlavours tracked;
  std::vector<int> final_statuses{1};
  std::vector<int> ignored{neutrino_codes.begin(), neutrino_codes.end()};  ///< Either sign; sorted.
  bool ignores_prompt_neutrinos = false;
  bool statuses_given = false;  ///< By the user, so that they hold for a list's status column too.
  bool needs_stable_particles = false;
  bool needs_tags = false;
  bool needs_parton_tags = false;
  bool needs_signs = true;  ///< Some label tells b from bbar.

  bool is_final(int status) const {
    if (final_statuses.size() == 1) return status == final_statuses.front();  // With no branch on the status.
    return std::ranges::find(final_statuses, status) != final_statuses.end();
  }
  bool ignores(int pdg) const {
    return !ignored.empty() && std::abs(pdg) <= ignored.back() && std::ranges::count(ignored, std::abs(pdg)) > 0;
  }
};

}  // namespace flavjet
