#pragma once

#include <algorithm>
#include <any>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "cluster/engine.hpp"
#include "cluster/generalised_kt.hpp"
#include "cluster/history.hpp"
#include "event/selection.hpp"
#include "shapes/soft_drop.hpp"

namespace flavjet {

/// A jet on a cut passes.
struct JetCuts {
  double ptmin = 0;
  double emin = 0;
  double ymax = infinity;

  template <class P>
  bool accept(const Pseudojet<P>& jet) const {
    const FourMomentum& p = rounded(jet.p);
    return p.pt() >= ptmin && (emin == 0 || p.E >= emin) && (ymax == infinity || std::abs(rapidity(jet.p)) <= ymax);
  }

  /// The cut on pt in pp, and on E in e+e-.
  double& on_hardness(Collider collider) { return collider == Collider::pp ? ptmin : emin; }
  double on_hardness(Collider collider) const { return collider == Collider::pp ? ptmin : emin; }
};

/// Of inclusive jets, on pt in pp and on E in e+e-, in GeV.
constexpr double usual_jet_cut(Collider collider) { return collider == Collider::pp ? 20 : 5; }

/// What all the algorithms of a run share, and what `R` and `scheme` default to.
struct ClusteringSetup {
  Collider collider = Collider::pp;
  double radius = 0.4;
  int exclusive = 0;
  Scheme scheme = Scheme::net;
  JetCuts cuts{};
  Engine engine = Engine::fast;
  double ycut = 0;           ///< If above 0, e+e- jets are exclusive, and as many as this resolves.
  double etamax = infinity;  ///< Unlike `cuts`, it acts after labelling.
  bool scheme_is_given = false;
  bool stable_jets = false;            ///< The default of the key `jets`.
  bool has_records = false;            ///< The events come from files, so there are stable particles and tag hadrons.
  bool keeps_formed_flavours = false;  ///< For the safety tests.
  SoftDrop soft_drop{};
  Level level = Level::hadron;  ///< The default of the key `level`.

  /// For Engine::fastjet. Whoever asks for that supplies it, so that the core needs no FastJet.
  void (*recombine_with_fastjet)(History<FourMomentum>&, const Geometry&, const JetDefinition&) = nullptr;

  bool is_exclusive() const { return exclusive > 0 || ycut > 0; }

  /// The R of soft drop and the angularities. Exclusive e+e- jets have none of their own.
  double radius_for_grooming(const JetDefinition& definition) const {
    return collider == Collider::ee && is_exclusive() ? 1 : definition.radius;
  }

  /// The cuts under which an algorithm runs when its labels go to the stable jets.
  JetCuts cuts_for_stable_labels() const {
    JetCuts loose;
    loose.on_hardness(collider) = std::min(cuts.on_hardness(collider), 5.0);
    return loose;
  }
};

/// What flavour the branches of a jet's tree have.
enum class Branches {
  no_value,
  summed,     ///< That of their particles.
  as_merged,  ///< The algorithm has gone through the tree, and left them in Jets::flavours.
};

struct AlgorithmInfo;
using KeyValue = std::variant<double, std::string>;
using KeyValues = std::vector<std::pair<std::string, KeyValue>>;

/// One `-a`, checked and with every key resolved.
struct Algorithm {
  template <class Config>
  const Config& configured() const {
    return std::any_cast<const Config&>(config);
  }

  /// Empty unless there is a hazard.
  std::string warning() const { return hazard.empty() ? "" : text + " is IRC unsafe: " + hazard; }

  std::string text;
  std::string name;  ///< For rows, legends and files: `text`, unless the key `name` gives another.
  const AlgorithmInfo* info = nullptr;
  KeyValues keys;
  JetDefinition definition;
  bool has_own_radius = false;  ///< The spec gives R.
  Scheme scheme = Scheme::net;
  Level level = Level::hadron;
  bool has_own_level = false;  ///< The spec gives it.
  bool on_stable_jets = false;
  Branches branches = Branches::no_value;
  bool replays_trees = false;  ///< And not the steps of its jets' history.
  std::any config;             ///< Of a type that the algorithm's own file defines.
  std::string hazard;          ///< Why these parameters are known to be unsafe; empty if they are not.
};

}  // namespace flavjet
