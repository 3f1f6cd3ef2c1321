#pragma once

#include <vector>

#include "event/record.hpp"

namespace flavjet {

/// The entries that leave each vertex of a record, or those that enter it.
class VertexLists {
 public:
  static constexpr int none = -1;

  static VertexLists outgoing(const Record& record) { return {record, &Record::Entry::production_vertex}; }
  static VertexLists incoming(const Record& record) { return {record, &Record::Entry::end_vertex}; }

  int first(int vertex) const { return vertex == Record::no_vertex ? none : first_[vertex]; }
  int next(int entry) const { return next_[entry]; }
  bool exist(int vertex) const { return first(vertex) != none; }

 private:
  VertexLists(const Record& record, int Record::Entry::*vertex_of);

  std::vector<int> first_;
  std::vector<int> next_;
};

/// For each vertex, whether one of the `targets` descends from it.
std::vector<char> vertices_above(const Record& record, const std::vector<int>& targets);

/// For each vertex, the position in `roots` of one that it descends from, or `VertexLists::none`.
std::vector<int> vertices_below(const Record& record, const VertexLists& children, const std::vector<int>& roots);

}  // namespace flavjet
