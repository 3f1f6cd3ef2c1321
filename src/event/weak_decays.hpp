#pragma once

#include <cstddef>
#include <vector>

#include "event/decay_graph.hpp"
#include "event/event.hpp"

namespace flavjet {

/// A hadron whose b or c decays weakly, as the two ends of its chain of copies and oscillations.
struct WeakDecay {
  int first;
  int last;
  /// Sherpa 2 writes an oscillated B in the place of the one that was made. Here its parent shows that it has.
  bool oscillated_in_place;
};

struct WeakDecays {
  std::vector<WeakDecay> found;
  bool some_unlinked = false;  ///< A hadron has decayed, but the record does not say into what.
};

/// The last hadrons to hold `quark`.
WeakDecays find_weak_decays(DecayGraph& graph, std::size_t quark);

/// The b tags, then the c tags. `finals` are the entries of --level final.
std::vector<TagHadron> find_tag_hadrons(DecayGraph& graph, const std::vector<std::size_t>& finals,
                                        const TrackedFlavours& tracked);

}  // namespace flavjet
