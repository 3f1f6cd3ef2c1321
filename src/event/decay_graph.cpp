#include "event/decay_graph.hpp"

namespace flavjet {

bool DecayGraph::has_final_descendant(int entry) {
  const Record::Entry& own = (*this)[entry];
  if (!has_children(entry) || own.end_vertex == own.production_vertex) return false;
  if (above_final_.empty()) {
    std::vector<int> finals;
    for (int i = 0; i < size(); ++i) {
      if (has_final_status(i)) finals.push_back(i);
    }
    above_final_ = vertices_above(record_, finals);
  }
  return above_final_[own.end_vertex] != 0;
}

bool DecayGraph::has_decayed(int entry) const {
  const Record::Entry& own = (*this)[entry];
  // Herwig 6 has its own statuses for decayed hadrons and taus.
  if (own.status != status_code::decayed && (own.status < 195 || own.status > 200)) return false;
  // Old records give their beams status 2 as well. A lone particle from a gun is no beam.
  constexpr int lightest_heavy_meson = 400;
  const int code = std::abs(own.pdg);
  const bool can_be_accelerated = code == 2212 || code == 2112 || (code < lightest_heavy_meson && code != tau_code);
  return !can_be_accelerated || own.production_vertex != Record::no_vertex;
}

bool DecayGraph::carries_momentum(int entry) {
  const Record::Entry& own = (*this)[entry];
  if ((own.status != status_code::hole && own.status != status_code::documentation) || has_final_status(entry))
    return true;
  return own.status != status_code::hole && has_final_descendant(entry) && incoming(own.end_vertex).real == 0;
}

int DecayGraph::only_parent(int entry) {
  const int vertex = (*this)[entry].production_vertex;
  if (vertex == Record::no_vertex) return VertexLists::none;
  const Incoming& parents = incoming(vertex);
  return parents.real == 1 ? parents.last_real : parents.all == 1 ? parents.last : VertexLists::none;
}

const DecayGraph::Incoming& DecayGraph::incoming(int vertex) {
  if (incoming_.empty()) {
    incoming_.resize(record_.vertex_count + 1);  // The first is for no_vertex, which saves a branch.
    for (int i = 0; i < size(); ++i) {
      Incoming& parents = incoming_[(*this)[i].end_vertex + 1];
      const int is_real = (*this)[i].status == status_code::documentation ? 0 : 1;
      parents.last = i;
      parents.last_real = std::max(parents.last_real, is_real * i);
      parents.real += is_real;
      ++parents.all;
    }
  }
  return incoming_[vertex + 1];
}

}  // namespace flavjet
