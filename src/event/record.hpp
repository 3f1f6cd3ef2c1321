#pragma once

#include <vector>

namespace flavjet {

/// The graph of a generator's event record, without momenta. It may have cycles.
struct Record {
  static constexpr int no_vertex = -1;

  struct Entry {
    int pdg = 0;
    int status = 0;
    int production_vertex = no_vertex;
    int end_vertex = no_vertex;
  };

  std::vector<Entry> entries;
  int vertex_count = 0;

  int add_vertex() { return vertex_count++; }
};

}  // namespace flavjet
