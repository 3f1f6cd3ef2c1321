#pragma once

#include <utility>
#include <vector>

#include "algorithms/jets.hpp"
#include "algorithms/trace.hpp"
#include "cluster/history.hpp"

namespace flavjet {

/// The flavour of each pseudojet of a history, kept in step with it. A copy refers to the same list.
struct Flavours {
  Flavour& operator[](Index i) { return of[i]; }
  const Flavour& operator[](Index i) const { return of[i]; }
  bool are_opposite(Index i, Index j) const { return opposite(of[i], of[j], scheme); }

  /// Appends the flavour of the pseudojet that i and j merge into.
  void merge(Index i, Index j) { of.push_back(add(of[i], of[j], scheme)); }

  void follow(const Step& step) {
    if (!step.to_beam()) merge(step.a, step.b);
  }

  /// A search finds a pair from either side. A trace names the younger first, but a flavourless particle last.
  Step in_order(Step step, Index particle_count) const {
    const auto rank = [&](Index i) { return std::pair(i >= particle_count || of[i].any(), i); };
    if (!step.to_beam() && rank(step.a) < rank(step.b)) std::swap(step.a, step.b);
    return step;
  }

  Scheme scheme;
  std::vector<Flavour>& of;
};

/// A step of a history as a decision, once `flavours` has followed it.
template <class P>
Decision describe(const Step& step, const std::vector<Pseudojet<P>>& pseudojets, const Flavours& flavours) {
  const auto of = [&](Index i) { return party(i, pseudojets[i], flavours[i]); };
  if (step.to_beam()) return {.kind = Decision::Kind::beam, .a = of(step.a), .distance = step.distance};
  return {.a = of(step.a), .b = of(step.b), .distance = step.distance, .result = of(step.merged)};
}

/// The plain sum: each pseudojet has the flavour of its constituents.
template <class P>
Jets<P> with_summed_flavours(Jets<P> jets, Flavours flavours, Observer observer) {
  for (const Step& step : jets.history->steps) {
    flavours.follow(step);
    observer([&] { return describe(step, jets.history->pseudojets, flavours); });
  }
  jets.flavours = flavours.of;
  return jets;
}

}  // namespace flavjet
