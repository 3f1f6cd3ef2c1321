#pragma once

#include <cstddef>
#include <vector>

#include "event/decay_graph.hpp"

namespace flavjet {

/// A hadron whose b or c decays weakly, as the two ends of its chain of copies and oscillations.
struct WeakDecay {
  int first;
  int last;
};

struct WeakDecays {
  std::vector<WeakDecay> found;
  bool some_unlinked = false;  ///< A hadron has decayed, but the record does not say into what.
};

/// The last hadrons to hold `quark`.
WeakDecays find_weak_decays(DecayGraph& graph, std::size_t quark);

}  // namespace flavjet
