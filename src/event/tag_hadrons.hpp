#pragma once

#include <cstddef>
#include <vector>

#include "event/decay_graph.hpp"
#include "event/event.hpp"

namespace flavjet {

/// The b tags, then the c tags. `finals` are the entries of --level final.
std::vector<TagHadron> find_tag_hadrons(DecayGraph& graph, const std::vector<std::size_t>& finals,
                                        const TrackedFlavours& tracked);

}  // namespace flavjet
