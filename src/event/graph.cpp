#include "event/graph.hpp"

#include <utility>

namespace flavjet {

VertexLists::VertexLists(const Record& record, int Record::Entry::*vertex_of)
    : first_(record.vertex_count, none), next_(record.entries.size(), none) {
  for (int i = 0; i < std::ssize(record.entries); ++i) {
    const int vertex = record.entries[i].*vertex_of;
    if (vertex != Record::no_vertex) next_[i] = std::exchange(first_[vertex], i);
  }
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

}  // namespace flavjet
