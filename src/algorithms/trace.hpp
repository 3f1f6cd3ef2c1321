#pragma once

#include <vector>

#include "cluster/pseudojet.hpp"
#include "event/flavour.hpp"

namespace flavjet {

/// One side of a decision: a particle if `id` is below the number of particles, else a sum of them.
struct Party {
  Index id = nobody;
  FourMomentum p;
  Flavour flavour;
};

template <class P>
Party party(Index id, const Pseudojet<P>& pseudojet, const Flavour& flavour) {
  return {id, rounded(pseudojet.p), flavour};
}

/// One decision of an algorithm. `a` and `b` are as they were before it.
struct Decision {
  enum class Kind {
    merge,       ///< a and b become `result`.
    beam,        ///< a is nearest to the beam.
    search,      ///< IFN: a looks for partners nearer than `distance`; b is its partner so far.
    candidate,   ///< IFN: b is nearer to a than `limit`.
    neutralise,  ///< IFN: a and b cancel what they can, which leaves `result` and `other_result`.
    accumulate,  ///< GHS: a and b become `result`, since z = `distance` is above `limit`.
    isolate,     ///< GHS: a and b are both finished clusters.
    annihilate,  ///< GHS: a and b both go.
    assign,      ///< GHS: a gives its flavour to the jet b.
    discard,     ///< GHS: a goes to the beam.
    groom,       ///< b is dropped from a, since z = `distance` is not above `limit`.
    keep,        ///< SDF: a and b pass the soft-drop condition, and `result` is what remains of the jet.
  };

  Kind kind = Kind::merge;
  Party a{};
  Party b{};
  double distance = 0;
  double limit = infinity;
  Party result{};
  Party other_result{};
  Index jet = nobody;  ///< The one that SDF is grooming.
  int depth = 0;       ///< Of IFN's recursion.
};

/// The decisions that touch flavour.
struct Trace {
  void add(const Decision& decision) {
    const bool about_a_flavoured_jet = decision.kind == Decision::Kind::groom || decision.kind == Decision::Kind::keep;
    const bool flavoured_partner = decision.b.flavour.any() && decision.kind != Decision::Kind::assign;
    if (about_a_flavoured_jet || flavoured_partner || decision.a.flavour.any()) decisions.push_back(decision);
  }

  std::vector<Decision> decisions;
};

/// An algorithm calls observer([&] { return Decision{...}; }), so without a trace the decision is not even built.
struct Observer {
  template <class Describe>
  void operator()(Describe describe) const {
    if (trace != nullptr) [[unlikely]]
      trace->add(describe());
  }

  Trace* trace = nullptr;
};

}  // namespace flavjet
