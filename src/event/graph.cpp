#include "event/graph.hpp"

#include <numeric>
#include <utility>

#include "base/error.hpp"
#include "event/checks.hpp"

namespace flavjet {

VertexLists::VertexLists(const Record& record, int Record::Entry::*vertex_of)
    : first_(record.vertex_count, none), next_(record.entries.size(), none) {
  for (int i = 0; i < std::ssize(record.entries) && record.vertex_count > 0; ++i) {
    const int vertex = record.entries[i].*vertex_of;
    if (vertex != Record::no_vertex) next_[i] = std::exchange(first_[vertex], i);
  }
}

void MotherLinks::check_size(std::size_t entries) {
  if (entries > most_entries)
    throw InputError("the record has more entries than the limit of " + std::to_string(most_entries));
}

MotherLinks::MotherLinks(Record& record) : record_(record), joined_(record.entries.size()) {
  record.vertex_count = static_cast<int>(joined_.size());
  std::iota(joined_.begin(), joined_.end(), 0);
}

void MotherLinks::add(int mother, int daughter) {
  auto& entries = record_.entries;
  if ((mother == 0 && entries[0].pdg == system_code) || is_padding(record_, daughter)) return;
  entries[mother].end_vertex = mother;
  int& own = entries[daughter].production_vertex;
  if (own == Record::no_vertex) {
    own = mother;
  } else {
    joined_[vertex_of(mother)] = vertex_of(own);
  }
}

void MotherLinks::finish() {
  for (Record::Entry& entry : record_.entries) {
    for (int* vertex : {&entry.production_vertex, &entry.end_vertex}) {
      if (*vertex != Record::no_vertex) *vertex = vertex_of(*vertex);
    }
  }
}

int MotherLinks::vertex_of(int entry) {
  while (joined_[entry] != entry) entry = joined_[entry] = joined_[joined_[entry]];
  return entry;
}

std::vector<char> vertices_above(const Record& record, const std::vector<int>& targets) {
  const auto parents = VertexLists::incoming(record);
  std::vector<char> above(record.vertex_count);
  for (std::vector<int> pending = targets; !pending.empty();) {
    const int vertex = record.entries[pending.back()].production_vertex;
    pending.pop_back();
    if (vertex == Record::no_vertex || std::exchange(above[vertex], 1) != 0) continue;
    for (int parent = parents.first(vertex); parent != VertexLists::none; parent = parents.next(parent)) {
      pending.push_back(parent);
    }
  }
  return above;
}

std::vector<int> vertices_below(const Record& record, const VertexLists& children, const std::vector<int>& roots) {
  std::vector<int> below(record.vertex_count, VertexLists::none);
  std::vector<int> pending;
  for (int root = 0; root < std::ssize(roots); ++root) {
    for (pending = {roots[root]}; !pending.empty();) {
      const int vertex = record.entries[pending.back()].end_vertex;
      pending.pop_back();
      if (vertex == Record::no_vertex || below[vertex] != VertexLists::none) continue;
      below[vertex] = root;
      for (int child = children.first(vertex); child != VertexLists::none; child = children.next(child))
        pending.push_back(child);
    }
  }
  return below;
}

}  // namespace flavjet
