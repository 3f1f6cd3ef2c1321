#pragma once

#include <vector>

#include "event/graph.hpp"
#include "event/selection.hpp"

namespace flavjet {

/// A record's graph, with the questions that the levels and the tags ask of it. What is seldom needed is found late.
class DecayGraph {
 public:
  DecayGraph(const Record& record, const Selection& selection)
      : record_(record), selection_(selection), children_(VertexLists::outgoing(record)) {}

  const Record& record() const { return record_; }
  const Record::Entry& operator[](int entry) const { return record_.entries[entry]; }
  int size() const { return static_cast<int>(record_.entries.size()); }
  const VertexLists& children() const { return children_; }

  bool has_final_status(int entry) const { return selection_.is_final((*this)[entry].status); }
  bool has_children(int entry) const { return children_.exist((*this)[entry].end_vertex); }
  bool has_final_descendant(int entry);

  /// By its status. A beam has not, whatever that is.
  bool has_decayed(int entry) const;

  /// False for a hole, and for a status-3 entry that only documents what another entry does.
  bool carries_momentum(int entry);

  /// The one particle that enters the entry's production vertex; `VertexLists::none` if there are more, or none.
  int only_parent(int entry);

 private:
  /// Of those that enter each vertex: how many are no documentation, how many there are, and the last of each.
  struct Incoming {
    int real = 0;
    int all = 0;
    int last_real = 0;
    int last = 0;
  };
  const Incoming& incoming(int vertex);

  const Record& record_;
  const Selection& selection_;
  VertexLists children_;
  std::vector<char> above_final_;
  std::vector<Incoming> incoming_;
};

}  // namespace flavjet
