#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "event/decay_graph.hpp"

namespace flavjet {

struct Chosen {
  std::vector<std::size_t> entries;    ///< In the record's order.
  std::vector<int> oscillated{};       ///< Restored B's that were made with the other sign than their entries have.
  std::size_t stand_ins = 0;           ///< How many hadrons or partons the level found to restore.
  bool unlinked_heavy_hadron = false;  ///< One has decayed, but the record does not say into what.
  std::optional<std::size_t> final_parent{};  ///< A final particle among them that stands for final descendants.
  std::optional<std::size_t> hole{};          ///< An entry that is left out for its negative status.
};

/// The entries that make up the event at a level, before `ignored` applies. Linear, with no recursion.
Chosen choose_entries(DecayGraph& graph, const Selection& selection, Level level);

}  // namespace flavjet
