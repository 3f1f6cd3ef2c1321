
#include "event/checks.hpp"
#include "event/weak_decays.hpp"

namespace flavjet {

namespace {

/// A Bc counts as b only.
bool is_tag_for(std::size_t quark, int pdg) {
  const Flavour flavour = flavour_of(pdg);
  return flavour[quark] != 0 && (quark == bottom || flavour[bottom] == 0);
}

}  // namespace

std::vector<TagHadron> find_tag_hadrons(DecayGraph& graph, const std::vector<std::size_t>& finals,
                                        const TrackedFlavours& tracked) {
  const Record& record = graph.record();
  std::vector<TagHadron> tags;
  const auto add_tag = [&](std::size_t quark, const WeakDecay& decay, int parent) {
    const int pdg = (decay.oscillated_in_place ? -1 : 1) * graph[decay.first].pdg;
    const Flavour flavour = tracked.of(pdg).only(quark);
    // An untracked b still hides its own charm.
    if (is_tag_for(quark, pdg) && (quark == bottom || flavour.any())) {
      tags.push_back({checked_particle(record, decay.last), flavour, parent, decay.oscillated_in_place});
    }
  };

  const bool has_decays = record.kind == Record::Kind::decays;
  if (has_decays) {
    std::vector<int> b_hadrons;
    for (const WeakDecay& decay : find_weak_decays(graph, bottom).found) {
      add_tag(bottom, decay, VertexLists::none);
      b_hadrons.push_back(decay.last);
    }
    if (tracked.in_hadrons[charm]) {
      const std::vector<int> b_above = vertices_below(record, graph.children(), b_hadrons);
      for (const WeakDecay& decay : find_weak_decays(graph, charm).found) {
        const int vertex = graph[decay.first].production_vertex;
        add_tag(charm, decay, vertex == Record::no_vertex ? VertexLists::none : b_above[vertex]);
      }
    }
  }
  for (const std::size_t quark : {bottom, charm}) {
    for (const std::size_t position : finals) {
      const auto entry = static_cast<int>(position);
      const int pdg = graph[entry].pdg;
      if (species_of(pdg) == Species::quark || (!has_decays && is_hadron(pdg)))
        add_tag(quark, {entry, entry, false}, VertexLists::none);
    }
  }
  return tags;
}

}  // namespace flavjet
