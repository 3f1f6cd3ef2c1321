#include "select/origins.hpp"

#include <optional>

#include "select/leptons.hpp"

namespace flavjet {
namespace {

/// Gives each entry that descends from a root, and has no mark yet, the mark of the first such root.
template <class Mark>
void pass_down(const DecayGraph& graph, const std::vector<int>& roots, std::vector<Mark>& marks, Mark none) {
  if (roots.empty()) return;
  const std::vector<int> above = vertices_below(graph.record(), graph.children(), roots);
  for (int i = 0; i < graph.size(); ++i) {
    const int vertex = graph[i].production_vertex;
    if (vertex != Record::no_vertex && above[vertex] != VertexLists::none && marks[i] == none)
      marks[i] = marks[roots[above[vertex]]];
  }
}

int next_copy(const DecayGraph& graph, int entry) {
  int child = graph.children().first(graph[entry].end_vertex);
  while (child != VertexLists::none && graph[child].pdg != graph[entry].pdg) child = graph.children().next(child);
  return child;
}

std::vector<int> prompt_taus(DecayGraph& graph) {
  std::vector<int> taus(graph.size(), Origins::no_tau);
  std::optional<PromptEntries> prompt;
  std::vector<int> roots;
  for (int first = 0; first < graph.size(); ++first) {
    if (unsigned_code(graph[first].pdg) != tau_code || taus[first] != Origins::no_tau) continue;
    if (!(prompt ? *prompt : prompt.emplace(graph)).holds(first)) continue;
    std::vector<int> copies;
    int next = first;
    for (; next != VertexLists::none && taus[next] == Origins::no_tau; next = next_copy(graph, next))
      taus[copies.emplace_back(next)] = first;
    const int last = next == VertexLists::none ? copies.back() : taus[next];
    for (const int copy : copies) {
      taus[copy] = last;
      // Sherpa's shower is one vertex, which the taus enter with all else. What leaves it is not theirs.
      const int child = graph.children().first(graph[copy].end_vertex);
      if (child != VertexLists::none && graph.only_parent(child) == copy) roots.push_back(copy);
    }
  }
  pass_down(graph, roots, taus, Origins::no_tau);
  return taus;
}

}  // namespace

Origins::Origins(const Record& record, const Selection& selection)
    : record_(record), has_b_(record.entries.size()), has_c_(record.entries.size()) {
  DecayGraph graph(record, selection);
  constexpr TrackedFlavours heavy_hadrons{.in_partons = 0, .in_hadrons = 1U << bottom | 1U << charm};
  std::vector<int> b_hadrons;
  std::vector<int> c_hadrons;
  for (int i = 0; i < graph.size(); ++i) {
    const Flavour flavour = heavy_hadrons.of(graph[i].pdg);
    if (flavour[bottom] != 0) {
      has_b_[b_hadrons.emplace_back(i)] = true;
    } else if (flavour[charm] != 0) {
      has_c_[c_hadrons.emplace_back(i)] = true;
    }
  }
  pass_down(graph, b_hadrons, has_b_, false);
  pass_down(graph, c_hadrons, has_c_, false);
  taus_ = prompt_taus(graph);
}

int Origins::code_of(const Particle& particle) const {
  if (has_b_[particle.entry]) return has_c_[particle.entry] ? 54 : 5;
  return has_c_[particle.entry] ? 4 : tau_of(particle) != no_tau ? 15 : 0;
}

// The library keeps no record of a list of quarks and gluons.
int Origins::tau_of(const Particle& particle) const { return record_.entries.empty() ? no_tau : taus_[particle.entry]; }

}  // namespace flavjet
