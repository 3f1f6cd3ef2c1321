#include "read/hepevt/links.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace flavjet {

namespace {

/// Leads from any entry to the next that is still open, so that overlapping ranges cost nothing.
class OpenEntries {
 public:
  explicit OpenEntries(std::size_t count) : next_(count + 1) { std::iota(next_.begin(), next_.end(), 0); }

  void close(int entry) { next_[entry] = entry + 1; }

  template <class Visit>
  void for_each_in(const Relatives& relatives, Visit visit) {
    for (int k = from(relatives.first); k <= std::max(relatives.first, relatives.last); k = from(k + 1)) visit(k);
    if (relatives.last >= 0 && relatives.last < relatives.first && from(relatives.last) == relatives.last)
      visit(relatives.last);
  }

 private:
  int from(int i) {
    while (next_[i] != i) i = next_[i] = next_[next_[i]];
    return i;
  }

  std::vector<int> next_;
};

class Linker {
 public:
  Linker(const std::vector<Family>& families, const std::function<FourMomentum(std::size_t)>& momentum_of,
         Record& graph)
      : families_(families),
        momentum_of_(momentum_of),
        graph_(graph),
        entries_(graph.entries),
        count_(static_cast<int>(families.size())) {}

  void link() {
    link_first_mothers();
    link_daughters();
    link_other_mothers();
  }

 private:
  bool has_mother(int i) const { return families_[i].mothers.first >= 0; }
  bool is_childless(int i) const { return entries_[i].end_vertex == Record::no_vertex; }

  int end_vertex_of(int i) {
    if (is_childless(i)) entries_[i].end_vertex = graph_.add_vertex();
    return entries_[i].end_vertex;
  }

  void link_first_mothers() {
    for (int i = 0; i < count_; ++i) {
      if (has_mother(i)) entries_[i].production_vertex = end_vertex_of(families_[i].mothers.first);
    }
  }

  void link_daughters() {
    OpenEntries orphans(families_.size());
    for (int i = 0; i < count_; ++i) {
      if (has_mother(i)) orphans.close(i);
    }
    for (int i = 0; i < count_; ++i) {
      const int daughter = families_[i].daughters.first;
      if (daughter < 0) continue;
      if (is_childless(i) && (!has_mother(daughter) || families_[daughter].mothers.holds(i))) {
        entries_[i].end_vertex = entries_[daughter].production_vertex;
      }
      orphans.for_each_in(families_[i].daughters, [&](int k) {
        if (k == i) return;
        entries_[k].production_vertex = end_vertex_of(i);
        orphans.close(k);
      });
    }
  }

  /// From the most telling evidence to the least: a second mother, a first daughter, a place in a range of mothers.
  void link_other_mothers() {
    for (int i = 0; i < count_; ++i) {
      if (families_[i].mothers.last >= 0) join_if_it_balances(families_[i].mothers.last, entries_[i].production_vertex);
    }
    for (int i = 0; i < count_; ++i) {
      if (const int daughter = families_[i].daughters.first; daughter >= 0)
        join_if_it_balances(i, entries_[daughter].production_vertex);
    }
    // A limit on the tries keeps the work linear.
    constexpr int most_tries = 16;
    OpenEntries candidates(families_.size());
    std::vector<int> tries(families_.size());
    std::vector<char> searched(graph_.vertex_count);
    for (int i = 0; i < count_; ++i) {
      const int vertex = entries_[i].production_vertex;
      if (families_[i].mothers.last <= families_[i].mothers.first || std::exchange(searched[vertex], 1) != 0) continue;
      candidates.for_each_in(families_[i].mothers, [&](int k) {
        join_if_it_balances(k, vertex);
        if (!is_childless(k) || ++tries[k] == most_tries) candidates.close(k);
      });
    }
  }

  void join_if_it_balances(int mother, int vertex) {
    Record::Entry& entry = entries_[mother];
    if (!is_childless(mother) || entry.status == 1 || vertex == Record::no_vertex || vertex == entry.production_vertex)
      return;
    if (missing_.empty()) measure_vertices();
    const FourMomentum after = missing_[vertex] + -1 * momentum_of_(mother);
    const auto size = [](const FourMomentum& p) { return std::hypot(p.modulus(), p.E); };
    if (size(after) >= size(missing_[vertex])) return;
    missing_[vertex] = after;
    entry.end_vertex = vertex;
  }

  void measure_vertices() {
    missing_.resize(graph_.vertex_count);
    for (int i = 0; i < count_; ++i) {
      const FourMomentum p = momentum_of_(i);
      if (const int from = entries_[i].production_vertex; from != Record::no_vertex)
        missing_[from] = missing_[from] + p;
      if (const int to = entries_[i].end_vertex; to != Record::no_vertex) missing_[to] = missing_[to] + -1 * p;
    }
  }

  const std::vector<Family>& families_;
  const std::function<FourMomentum(std::size_t)>& momentum_of_;
  Record& graph_;
  std::vector<Record::Entry>& entries_;
  int count_;
  std::vector<FourMomentum> missing_;  ///< What leaves each vertex, less what enters it.
};

}  // namespace

void link_families(const std::vector<Family>& families, const std::function<FourMomentum(std::size_t)>& momentum_of,
                   Record& graph) {
  Linker(families, momentum_of, graph).link();
}

}  // namespace flavjet
