#include "event/level.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "event/weak_decays.hpp"

namespace flavjet {

namespace {

/// The partons that hadronise, with no further branching.
std::vector<int> find_last_partons(DecayGraph& graph) {
  const Record& record = graph.record();
  std::vector<char> makes_parton(record.vertex_count);
  std::vector<char> hadronises(record.vertex_count);
  for (const Record::Entry& entry : record.entries) {
    if (entry.production_vertex == Record::no_vertex) continue;
    const int code = std::abs(entry.pdg);
    const bool cluster_or_string = code == 81 || code == 91 || code == 92;
    if (is_parton(code) && entry.status != status_code::hole) makes_parton[entry.production_vertex] = 1;
    if (is_hadron(code) || cluster_or_string) hadronises[entry.production_vertex] = 1;
  }
  std::vector<int> partons;
  for (int i = 0; i < graph.size(); ++i) {
    const int end = graph[i].end_vertex;
    if (end != Record::no_vertex && hadronises[end] != 0 && makes_parton[end] == 0 && is_parton(graph[i].pdg) &&
        graph.carries_momentum(i)) {
      partons.push_back(i);
    }
  }
  return partons;
}

std::vector<int> find_restored_hadrons(DecayGraph& graph, const TrackedFlavours& tracked, Chosen& chosen) {
  std::vector<int> hadrons;
  for (const std::size_t quark : {bottom, charm}) {
    if (!tracked.in_hadrons[quark] && !tracked.in_hadrons[charm]) continue;
    const WeakDecays decays = find_weak_decays(graph, quark);
    for (const WeakDecay& decay : decays.found) {
      hadrons.push_back(decay.first);
      if (decay.oscillated_in_place) chosen.oscillated.push_back(decay.first);
    }
    chosen.unlinked_heavy_hadron = chosen.unlinked_heavy_hadron || decays.some_unlinked;
  }
  return hadrons;
}

/// Of these, replace_descendants() leaves the ones that descend from no other.
std::vector<int> find_decayed_hadrons(DecayGraph& graph, Chosen& chosen) {
  // Only for what it finds doubtful: a B that has oscillated is inside its parent here.
  find_restored_hadrons(graph, {}, chosen);
  std::vector<int> hadrons;
  for (int i = 0; i < graph.size(); ++i) {
    if (graph.has_decayed(i) && is_hadron(graph[i].pdg) && graph.has_children(i)) hadrons.push_back(i);
  }
  return hadrons;
}

enum class Role : char { not_final, final, stands_in, replaced };

/// Lets each root stand for its descendants.
void replace_descendants(DecayGraph& graph, const std::vector<int>& roots, std::vector<Role>& roles) {
  std::vector<char> marks(graph.record().vertex_count + 1);
  char* const visited = marks.data() - Record::no_vertex;  // That one never is.
  std::vector<int> pending;
  bool cyclic = false;
  for (const int root : roots) {
    if (roles[root] == Role::replaced) continue;
    roles[root] = Role::stands_in;
    for (pending = {graph[root].end_vertex}; !pending.empty();) {
      const int vertex = pending.back();
      pending.pop_back();
      if (!graph.children().exist(vertex) || std::exchange(visited[vertex], 1) != 0) continue;
      for (int child = graph.children().first(vertex); child != VertexLists::none;
           child = graph.children().next(child)) {
        cyclic = cyclic || child == root;
        if (child == root) continue;
        roles[child] = Role::replaced;
        pending.push_back(graph[child].end_vertex);
      }
    }
  }
  // What scatters off a descendant has lost its own products too. In a cycle it may be an ancestor instead.
  for (int i = 0; i < graph.size() && !cyclic; ++i) {
    const Record::Entry& entry = graph[i];
    if (visited[entry.end_vertex] != 0 && roles[i] == Role::not_final && entry.status != status_code::beam &&
        graph.carries_momentum(i)) {
      roles[i] = Role::stands_in;
    }
  }
}

/// Some programs give all that has decayed, or that comes in along the beam, a negative status.
bool is_hole(const DecayGraph& graph, int entry) {
  const auto has_pt = [&] { return graph.record().momentum(entry).pt2() > 0; };
  if (graph[entry].status == status_code::hole && has_pt()) return true;
  return graph.record().kind == Record::Kind::decays && !graph.has_children(entry) &&
         (graph[entry].production_vertex != Record::no_vertex || has_pt());
}

/// In HepMC's codes only 1 is final. In Pythia's, which have negative values, all positive ones are.
bool has_hepmc_statuses(const Record& record) {
  const auto& rows = record.entries;
  return std::ranges::count(rows, 1, &Record::Entry::status) > 0 &&
         std::ranges::none_of(rows, [](const Record::Entry& row) { return row.status < 0; });
}

bool is_final_in_other_codes(int status) {
  return status >= 0 && (status < status_code::decayed || status > status_code::beam);
}

std::vector<Role> roles_by_status(const Record& record, const Selection& selection) {
  const bool has_other_codes =
      record.kind == Record::Kind::list && !selection.statuses_given && !has_hepmc_statuses(record);
  std::vector<Role> roles(record.entries.size());
  std::ranges::transform(record.entries, roles.begin(), [&](const Record::Entry& entry) {
    const bool is_final = has_other_codes ? is_final_in_other_codes(entry.status) : selection.is_final(entry.status);
    return is_final ? Role::final : Role::not_final;
  });
  return roles;
}

}  // namespace

Chosen choose_entries(DecayGraph& graph, const Selection& selection, Level level) {
  const Record& record = graph.record();
  Chosen chosen;
  if (!record.has_statuses) {
    chosen.entries.resize(record.entries.size());
    std::iota(chosen.entries.begin(), chosen.entries.end(), 0);
    return chosen;
  }
  std::vector<int> roots;
  if (record.kind == Record::Kind::decays && level == Level::parton) roots = find_last_partons(graph);
  if (record.kind == Record::Kind::decays && level == Level::hadron)
    roots = find_restored_hadrons(graph, selection.tracked, chosen);
  if (record.kind == Record::Kind::decays && level == Level::primary) roots = find_decayed_hadrons(graph, chosen);
  chosen.stand_ins = roots.size();

  std::vector<Role> roles = roles_by_status(record, selection);
  std::vector<int> final_parents;
  for (int i = 0; i < graph.size(); ++i) {
    const bool is_final = roles[i] == Role::final;
    if (is_final && graph[i].end_vertex != Record::no_vertex && graph.has_final_descendant(i)) {
      roles[i] = Role::not_final;
      if (!is_parton(graph[i].pdg)) final_parents.push_back(i);
    }
    if (graph[i].status < 0 && !is_final && !chosen.hole && record.kind != Record::Kind::hard_process &&
        is_hole(graph, i))
      chosen.hole = i;
  }
  roots.insert(roots.end(), final_parents.begin(), final_parents.end());
  if (!roots.empty()) replace_descendants(graph, roots, roles);

  chosen.entries.resize(roles.size());
  std::size_t count = 0;
  for (std::size_t i = 0; i < roles.size(); ++i) {
    chosen.entries[count] = i;
    count += roles[i] == Role::stands_in || roles[i] == Role::final ? 1 : 0;
  }
  chosen.entries.resize(count);
  const auto parent = std::ranges::find(final_parents, Role::stands_in, [&](int i) { return roles[i]; });
  if (parent != final_parents.end()) chosen.final_parent = *parent;
  return chosen;
}

}  // namespace flavjet
