#pragma once

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "event/record.hpp"
#include "read/fields.hpp"

namespace flavjet {

/// Turns a file's vertex ids, which are negative and may be sparse or come before their V lines, into positions.
class VertexIds {
 public:
  explicit VertexIds(Record& graph) : graph_(graph) {}

  void reserve(std::size_t count) { dense_.resize(std::min(count + 1, most_dense)); }

  int refer_to(int id, const Fields& fields) {
    const auto position = static_cast<std::size_t>(-std::int64_t{id});
    const bool is_known = position < dense_.size() && dense_[position].vertex != Record::no_vertex;
    return is_known ? dense_[position].vertex : find(id, fields).vertex;
  }
  int define(int id, const Fields& fields);

  /// Throws InputError if a vertex was referred to and never defined.
  void check_all_defined() const;

 private:
  struct Known {
    int vertex = Record::no_vertex;
    bool defined = false;
    std::int64_t first_line = 0;
  };
  static constexpr std::size_t most_dense = 1U << 15U;

  Known& find(int id, const Fields& fields);

  Record& graph_;
  std::vector<Known> dense_;
  std::unordered_map<int, Known> sparse_;
  int undefined_ = 0;
};

}  // namespace flavjet
