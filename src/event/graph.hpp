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

/// Gives a record its vertices from links between mothers and daughters. All the mothers of a particle enter the vertex
/// that it leaves.
class MotherLinks {
 public:
  /// A record that is longer has more vertices than any event, and would only cost memory.
  static constexpr int most_entries = 1 << 24;
  /// Throws InputError.
  static void check_size(std::size_t entries);

  /// The record must have its entries and momenta.
  explicit MotherLinks(Record& record);

  /// Both must be among the entries. It passes over a link to padding, or from Pythia's line 0.
  void add(int mother, int daughter);
  void finish();

 private:
  int vertex_of(int entry);

  Record& record_;
  /// For each entry, another that enters the same vertex. One of them gives that its number.
  std::vector<int> joined_;
};

/// For each vertex, whether one of the `targets` descends from it.
std::vector<char> vertices_above(const Record& record, const std::vector<int>& targets);

/// For each vertex, the position in `roots` of one that it descends from, or `VertexLists::none`.
std::vector<int> vertices_below(const Record& record, const VertexLists& children, const std::vector<int>& roots);

}  // namespace flavjet
