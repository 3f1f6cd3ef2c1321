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
    win,         ///< WTA: the harder a takes in b, and keeps its own direction and flavour.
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

/// What became of a tag hadron, or of a jet that offers its label to the stable jets.
struct Offer {
  enum class Outcome { taken, too_soft, too_far, in_no_jet, behind_its_b, outweighed };

  Outcome outcome = Outcome::taken;
  Party source{};      ///< For a tag hadron, `id` is its position among the event's tags.
  Index jet = nobody;  ///< The stable jet that it went to, or was nearest to.
  FourMomentum jet_p{};
  double distance = infinity;
  double limit = infinity;  ///< On the distance, or for `too_soft` on the hardness.
};

/// The decisions that touch flavour.
struct Trace {
  void add(const Decision& decision) {
    const bool about_a_flavoured_jet = decision.kind == Decision::Kind::groom || decision.kind == Decision::Kind::keep;
    const bool flavoured_partner = decision.b.flavour.any() && decision.kind != Decision::Kind::assign;
    if (about_a_flavoured_jet || flavoured_partner || decision.a.flavour.any()) decisions.push_back(decision);
  }

  void add(const Offer& offer) {
    if (offer.source.flavour.any()) offers.push_back(offer);
  }

  std::vector<Decision> decisions;
  std::vector<Offer> offers;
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
