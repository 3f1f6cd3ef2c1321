#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "cluster/generalised_kt.hpp"
#include "shapes/recluster.hpp"

namespace flavjet {

/// The jets of one history, each reclustered into one with C/A when it is first asked for.
///
/// A jet has as many merges in its tree as in the history, so they take over the same indices. Particles and jets thus
/// keep their index, and their momentum. Whatever never merged counts as a jet here.
template <class P>
class Trees {
 public:
  Trees(const History<P>& history, Base base, const Geometry& geometry, Engine engine)
      : history_(history),
        geometry_(geometry),
        engine_(engine),
        pseudojets_(history_.pseudojets),
        nodes_(pseudojets_.size(), {.is_grown = base == Base::ca}) {
    for (Index i = 0; i < std::ssize(nodes_); ++i) nodes_[i].jet = i;
    std::for_each(history_.steps.rbegin(), history_.steps.rend(), [this](const Step& step) {
      if (step.to_beam()) return;
      nodes_[step.merged].step = step;
      nodes_[step.a].jet = nodes_[step.b].jet = nodes_[step.merged].jet;
    });
    for (auto i = static_cast<Index>(nodes_.size()); i-- > 0;)
      nodes_[i].next = std::exchange(nodes_[nodes_[i].jet].first, i);
  }

  const History<P>& history() const { return history_; }
  const Geometry& geometry() const { return geometry_; }
  Engine engine() const { return engine_; }
  bool is_particle(Index i) const { return i < history_.particle_count; }
  Index jet_of(Index particle) const { return nodes_[particle].jet; }

  /// Calls visit(index) for a jet's particles, in input order.
  template <class Visit>
  void for_each_particle(Index jet, Visit visit) const {
    for (Index i = nodes_[jet].first; i != nobody && is_particle(i); i = nodes_[i].next) visit(i);
  }

  /// Calls visit(step) for the merges of a jet's tree, in C/A's order.
  template <class Visit>
  void for_each_step(Index jet, Visit visit) {
    grow(jet);
    for (Index i = nodes_[jet].first; i != nobody; i = nodes_[i].next) {
      if (!is_particle(i)) visit(nodes_[i].step);
    }
  }

  /// The merges of several trees, in the order that C/A would take if no pair from two jets could merge.
  std::vector<Step> interleaved_steps(const std::vector<Index>& jets) {
    // A merge can bring a pair nearer than the last, and then that pair is next. So each waits for the widest so far.
    std::vector<std::pair<double, Index>> turns;
    for (const Index jet : jets) {
      double widest = 0;
      for_each_step(
          jet, [&](const Step& step) { turns.emplace_back(widest = std::max(widest, step.distance), step.merged); });
    }
    std::ranges::sort(turns);
    std::vector<Step> ordered(turns.size());
    std::ranges::transform(turns, ordered.begin(), [this](const auto& turn) { return nodes_[turn.second].step; });
    return ordered;
  }

  /// The same for all the trees.
  std::vector<Step> all_steps() {
    std::vector<Index> jets;
    for (Index i = 0; i < std::ssize(nodes_); ++i) {
      if (nodes_[i].jet == i) jets.push_back(i);
    }
    return interleaved_steps(jets);
  }

  /// Builds a jet's tree, unless it is there. The two below hold only for trees that are.
  void grow(Index jet) {
    if (std::exchange(nodes_[jet].is_grown, true)) return;
    std::vector<Index> members;
    std::vector<Pseudojet<P>> own;
    members.reserve(2 * history_.sizes[jet]);
    own.reserve(2 * history_.sizes[jet]);
    for (Index i = nodes_[jet].first; i != nobody; i = nodes_[i].next) members.push_back(i);
    for_each_particle(jet, [&](Index i) { own.push_back(pseudojets_[i]); });
    const auto cambridge = [](Index /*i*/) { return 1.0; };
    recluster(own, geometry_, engine_, cambridge, [&](const Step& step) {
      const Index merged = members[step.merged];
      geometry_.append(own, own[step.a].p + own[step.b].p);
      if (merged != jet) pseudojets_[merged] = own.back();
      nodes_[merged].step = {members[step.a], members[step.b], step.distance, merged};
      return true;
    });
  }

  const std::vector<Pseudojet<P>>& pseudojets() const { return pseudojets_; }
  const Step& step_that_made(Index sum) const { return nodes_[sum].step; }

 private:
  struct Node {
    Step step{};
    Index jet = nobody;
    Index next = nobody;   ///< Of the same jet, in rising order.
    Index first = nobody;  ///< This and the next are for a jet.
    bool is_grown = false;
  };

  const History<P>& history_;
  Geometry geometry_;
  Engine engine_;
  std::vector<Pseudojet<P>> pseudojets_;
  std::vector<Node> nodes_;
};

}  // namespace flavjet
