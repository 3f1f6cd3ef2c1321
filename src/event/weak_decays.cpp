#include "event/weak_decays.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace flavjet {

namespace {

/// Whether each dead end only repeats a hadron that lives on: as documentation, or with the same momentum.
bool are_copies(const DecayGraph& graph, const std::vector<int>& dead_ends, const std::vector<int>& live) {
  const auto identity = [&](int i) {
    const FourMomentum p = graph.record().momentum(i);
    return std::tuple{std::abs(graph[i].pdg), p.px, p.py, p.pz};
  };
  std::set<int> codes;
  std::set<decltype(identity(0))> identities;
  for (const int i : live) {
    codes.insert(std::abs(graph[i].pdg));
    identities.insert(identity(i));
  }
  return std::ranges::all_of(dead_ends, [&](int i) {
    return graph[i].status == status_code::documentation ? codes.contains(std::abs(graph[i].pdg))
                                                         : identities.contains(identity(i));
  });
}

/// No decay of a b hadron reverses its b, so a neutral B whose parent has the other sign has oscillated.
bool oscillated_in_place(DecayGraph& graph, int entry) {
  const int pdg = graph[entry].pdg;
  if (std::abs(pdg) != 511 && std::abs(pdg) != 531) return false;
  const int parent = graph.only_parent(entry);
  return parent != VertexLists::none && is_hadron(graph[parent].pdg) &&
         flavour_of(graph[parent].pdg)[bottom] * flavour_of(pdg)[bottom] < 0;
}

}  // namespace

WeakDecays find_weak_decays(DecayGraph& graph, std::size_t quark) {
  const TrackedFlavours this_quark{.in_partons = 0, .in_hadrons = 1U << quark};
  constexpr int lightest_heavy_hadron = 411;

  std::vector<int> live;
  std::vector<int> dead_ends;
  std::vector<char> has_heavy_parent(graph.record().vertex_count);
  std::vector<char> has_heavy_child(graph.record().vertex_count);
  for (int i = 0; i < graph.size(); ++i) {
    const Record::Entry& entry = graph[i];
    if (std::abs(entry.pdg) < lightest_heavy_hadron || this_quark.of(entry.pdg).none()) continue;
    const bool real = graph.carries_momentum(i);
    // The decay products of a dead end, if they are anywhere, cannot be taken out: it would count them twice.
    if (real && (graph.has_children(i) || graph.has_final_status(i))) {
      live.push_back(i);
    } else if (entry.status != status_code::hole) {
      dead_ends.push_back(i);
    }
    if (real && entry.production_vertex != Record::no_vertex) has_heavy_child[entry.production_vertex] = 1;
    if (entry.end_vertex != Record::no_vertex) has_heavy_parent[entry.end_vertex] = 1;
  }

  WeakDecays decays{{}, !dead_ends.empty() && !are_copies(graph, dead_ends, live)};
  for (const int last : live) {
    if (graph.has_children(last) && has_heavy_child[graph[last].end_vertex] != 0) continue;
    int first = last;
    bool in_place = false;
    // Each vertex is passed once, so a cycle ends.
    while (graph[first].production_vertex != Record::no_vertex &&
           has_heavy_parent[graph[first].production_vertex] != 0) {
      const int parent = graph.only_parent(first);
      if (parent == VertexLists::none || std::abs(graph[parent].pdg) != std::abs(graph[first].pdg)) {
        in_place = oscillated_in_place(graph, first);
        break;
      }
      has_heavy_parent[graph[first].production_vertex] = 0;
      first = parent;
    }
    decays.found.push_back({first, last, in_place});
  }
  return decays;
}

}  // namespace flavjet
