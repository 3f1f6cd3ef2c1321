#pragma once

#include <cstddef>
#include <vector>

#include "event/pdg.hpp"
#include "event/record.hpp"

namespace flavjet {

enum class Level { hadron, parton, final };

/// Which particles of an event are clustered.
struct Selection {
  Level level = Level::hadron;
  TrackedFlavours tracked;
  std::vector<int> final_statuses{1};
  std::vector<int> ignored{12, 14, 16};  ///< Either sign.

  bool is_final(int status) const;
  bool ignores(int pdg) const;
};

struct Chosen {
  std::vector<std::size_t> entries;    ///< In the record's order.
  std::size_t stand_ins = 0;           ///< Restored hadrons or partons among them.
  bool unlinked_heavy_hadron = false;  ///< One has decayed, but the record does not say into what.
};

/// The entries that make up the event at the selection's level, before `ignored` applies. Linear, with no recursion.
Chosen choose_entries(const Record& record, const Selection& selection);

}  // namespace flavjet
