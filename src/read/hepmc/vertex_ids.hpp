#pragma once

#include <unordered_map>
#include <vector>

#include "event/record.hpp"
#include "read/fields.hpp"

namespace flavjet {

/// Turns a file's vertex ids, which are negative and may be sparse or come before their V lines, into positions.
class VertexIds {
 public:
  explicit VertexIds(Record& graph) : graph_(graph) {}

  int refer_to(int id, const Fields& fields) { return find(id, fields).vertex; }
  int define(int id, const Fields& fields);

  /// Throws InputError if a vertex was referred to and never defined.
  void check_all_defined() const;

 private:
  struct Known {
    int vertex = Record::no_vertex;
    bool defined = false;
    std::int64_t first_line = 0;
  };
  Known& find(int id, const Fields& fields);

  Record& graph_;
  std::vector<Known> dense_;
  std::unordered_map<int, Known> sparse_;
  int undefined_ = 0;
};

}  // namespace flavjet
