#include "event/level.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <utility>

namespace flavjet {
namespace {

constexpr int none = -1;
constexpr int several = -2;

/// The outgoing particles of each vertex, as linked lists.
struct Children {
  explicit Children(const Record& record) : first(record.vertex_count, none), next(record.entries.size(), none) {
    for (int i = 0; i < std::ssize(record.entries); ++i) {
      const int vertex = record.entries[i].production_vertex;
      if (vertex == Record::no_vertex) continue;
      next[i] = first[vertex];
      first[vertex] = i;
    }
  }
  bool exist(int vertex) const { return vertex != Record::no_vertex && first[vertex] != none; }

  std::vector<int> first;
  std::vector<int> next;
};

/// Adds the hadrons whose `quark` decays weakly: the last to hold it, or the first copy or oscillation of that.
void find_weak_decays(const Record& record, const Children& children, const Selection& selection, std::size_t quark,
                      std::vector<int>& stand_ins, Chosen& chosen) {
  const auto& entries = record.entries;
  const TrackedFlavours this_quark{.in_partons = 0, .in_hadrons = 1U << quark};
  constexpr int lightest_heavy_hadron = 411;

  std::vector<int> heavy;
  std::vector<char> has_heavy_child(record.vertex_count);
  std::vector<int> heavy_parent(record.vertex_count, none);
  for (int i = 0; i < std::ssize(entries); ++i) {
    const Record::Entry& entry = entries[i];
    if (std::abs(entry.pdg) < lightest_heavy_hadron || this_quark.of(entry.pdg).none()) continue;
    heavy.push_back(i);
    if (entry.production_vertex != Record::no_vertex) has_heavy_child[entry.production_vertex] = 1;
    if (entry.end_vertex != Record::no_vertex) {
      heavy_parent[entry.end_vertex] = heavy_parent[entry.end_vertex] == none ? i : several;
    }
  }

  for (int i : heavy) {
    if (children.exist(entries[i].end_vertex)) {
      if (has_heavy_child[entries[i].end_vertex] != 0) continue;
    } else if (!selection.is_final(entries[i].status)) {
      // Its decay products, if they are anywhere, cannot be taken out: restoring it would count them twice.
      chosen.unlinked_heavy_hadron = true;
      continue;
    }
    while (entries[i].production_vertex != Record::no_vertex) {
      int& parent = heavy_parent[entries[i].production_vertex];
      if (parent < 0 || std::abs(entries[parent].pdg) != std::abs(entries[i].pdg)) break;
      i = std::exchange(parent, none);  // Each link is used once, so a cycle ends.
    }
    stand_ins.push_back(i);
  }
}

/// The partons that hadronise, with no further branching.
std::vector<int> find_last_partons(const Record& record) {
  std::vector<char> makes_parton(record.vertex_count);
  std::vector<char> hadronises(record.vertex_count);
  for (const Record::Entry& entry : record.entries) {
    if (entry.production_vertex == Record::no_vertex) continue;
    const int code = std::abs(entry.pdg);
    const bool cluster_or_string = code == 81 || code == 91 || code == 92;
    if (is_parton(code)) makes_parton[entry.production_vertex] = 1;
    if (is_hadron(code) || cluster_or_string) hadronises[entry.production_vertex] = 1;
  }
  std::vector<int> partons;
  for (int i = 0; i < std::ssize(record.entries); ++i) {
    const int end = record.entries[i].end_vertex;
    if (end != Record::no_vertex && hadronises[end] != 0 && makes_parton[end] == 0 &&
        is_parton(record.entries[i].pdg)) {
      partons.push_back(i);
    }
  }
  return partons;
}

enum class Role : char { itself, stands_in, replaced };

std::vector<Role> assign_roles(const Record& record, const Children& children, const std::vector<int>& stand_ins) {
  std::vector<Role> roles(record.entries.size(), Role::itself);
  std::vector<char> visited(record.vertex_count);
  std::vector<int> pending;
  for (const int root : stand_ins) {
    if (roles[root] == Role::replaced) continue;
    roles[root] = Role::stands_in;
    for (pending = {record.entries[root].end_vertex}; !pending.empty();) {
      const int vertex = pending.back();
      pending.pop_back();
      if (vertex == Record::no_vertex || std::exchange(visited[vertex], 1) != 0) continue;
      for (int child = children.first[vertex]; child != none; child = children.next[child]) {
        if (child == root) continue;
        roles[child] = Role::replaced;
        pending.push_back(record.entries[child].end_vertex);
      }
    }
  }
  return roles;
}

}  // namespace

bool Selection::is_final(int status) const { return std::ranges::find(final_statuses, status) != final_statuses.end(); }
bool Selection::ignores(int pdg) const { return std::ranges::find(ignored, std::abs(pdg)) != ignored.end(); }

Chosen choose_entries(const Record& record, const Selection& selection) {
  Chosen chosen;
  if (record.kind == Record::Kind::list) {
    chosen.entries.resize(record.entries.size());
    std::iota(chosen.entries.begin(), chosen.entries.end(), 0);
    return chosen;
  }
  const Children children(record);
  std::vector<int> stand_ins;
  const Level level = record.kind == Record::Kind::decays ? selection.level : Level::final;
  if (level == Level::parton) {
    stand_ins = find_last_partons(record);
  } else if (level == Level::hadron) {
    const auto& tracked = selection.tracked.in_hadrons;
    if (tracked[bottom] || tracked[charm]) find_weak_decays(record, children, selection, bottom, stand_ins, chosen);
    if (tracked[charm]) find_weak_decays(record, children, selection, charm, stand_ins, chosen);
  }

  const std::vector<Role> roles = assign_roles(record, children, stand_ins);
  chosen.entries.reserve(roles.size());
  for (std::size_t i = 0; i < roles.size(); ++i) {
    if (roles[i] == Role::stands_in) ++chosen.stand_ins;
    if (roles[i] == Role::stands_in || (roles[i] == Role::itself && selection.is_final(record.entries[i].status))) {
      chosen.entries.push_back(i);
    }
  }
  return chosen;
}

}  // namespace flavjet
