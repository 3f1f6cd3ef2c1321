#include "event/graph.hpp"

#include <utility>

namespace flavjet {

VertexLists::VertexLists(const Record& record, int Record::Entry::*vertex_of)
    : first_(record.vertex_count, none), next_(record.entries.size(), none) {
  for (int i = 0; i < std::ssize(record.entries) && record.vertex_count > 0; ++i) {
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
