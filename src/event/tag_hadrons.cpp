#include "event/tag_hadrons.hpp"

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
  const auto add_tag = [&](std::size_t quark, std::size_t first, std::size_t last, int parent) {
    const Flavour flavour = tracked.of(record.entries[first].pdg).only(quark);
    // An untracked b still hides its own charm.
    if (is_tag_for(quark, record.entries[first].pdg) && (quark == bottom || flavour.any())) {
      tags.push_back({checked_particle(record, last), flavour, parent});
    }
  };

  const bool has_decays = record.kind == Record::Kind::decays;
  if (has_decays) {
    std::vector<int> b_hadrons;
    for (const auto [first, last] : find_weak_decays(graph, bottom).found) {
      add_tag(bottom, first, last, VertexLists::none);
      b_hadrons.push_back(last);
    }
    if (tracked.in_hadrons[charm]) {
      const std::vector<int> b_above = vertices_below(record, graph.children(), b_hadrons);
      for (const auto [first, last] : find_weak_decays(graph, charm).found) {
        const int vertex = graph[first].production_vertex;
        add_tag(charm, first, last, vertex == Record::no_vertex ? VertexLists::none : b_above[vertex]);
      }
    }
  }
  for (const std::size_t quark : {bottom, charm}) {
    for (const std::size_t entry : finals) {
      const int pdg = record.entries[entry].pdg;
      if (species_of(pdg) == Species::quark || (!has_decays && is_hadron(pdg)))
        add_tag(quark, entry, entry, VertexLists::none);
    }
  }
  return tags;
}

}  // namespace flavjet
