#include "read/hepmc/vertex_ids.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"

namespace flavjet {

VertexIds::Known& VertexIds::find(int id, const Fields& fields) {
  if (id >= 0) fields.fail(fmt::format("a vertex's id must be negative, not {}", id));
  const auto position = static_cast<std::size_t>(-id);
  if (position >= dense_.size() && position < most_dense) dense_.resize(std::max<std::size_t>(2 * position, 64));
  Known& known = position < most_dense ? dense_[position] : sparse_[id];
  if (known.vertex == Record::no_vertex) {
    known = {graph_.add_vertex(), false, fields.line()};
    ++undefined_;
  }
  return known;
}

[[gnu::flatten]] int VertexIds::define(int id, const Fields& fields) {
  Known& known = find(id, fields);
  if (known.defined) fields.fail(fmt::format("vertex {} is defined twice", id));
  known.defined = true;
  --undefined_;
  return known.vertex;
}

void VertexIds::check_all_defined() const {
  if (undefined_ == 0) return;
  std::int64_t line = INT64_MAX;
  const auto consider = [&line](const Known& known) {
    if (known.vertex != Record::no_vertex && !known.defined) line = std::min(line, known.first_line);
  };
  for (const Known& known : dense_) consider(known);
  for (const auto& [id, known] : sparse_) consider(known);
  throw InputError("this particle refers to a vertex that the event does not have", line);
}

}  // namespace flavjet
