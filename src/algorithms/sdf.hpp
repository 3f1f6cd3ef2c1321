#pragma once

#include <utility>
#include <vector>

#include "algorithms/flavour_sum.hpp"
#include "cluster/recombine.hpp"
#include "processor/jet_finder.hpp"

namespace flavjet {

struct SdfConfig {
  double beta;
  double zcut;
};

/// JADE's distance, E_i E_j (1 − cos θ), between pseudojets made in the e+e- geometry.
template <class P>
struct JadeDistance {
  double pair(Index i, Index j, double /*limit*/) const {
    return pseudojets[i].h * pseudojets[j].h * chord2(pseudojets[i], pseudojets[j]) / 2;
  }
  double beam(Index /*i*/) const { return infinity; }

  // What lets the fast searches do less (cluster/distance.hpp). It changes no result.
  BoundFactors bound_factors(Index i) const { return BoundFactors::of_hardness(pseudojets[i].h, 1); }
  Bound bound() const { return {.factor = 0.5}; }
  double radius() const { return 0; }

  const std::vector<Pseudojet<P>>& pseudojets;
};

static_assert(is_searched_as<JadeDistance<FourMomentum>>(Trait::local));

/// Soft-drop flavour (Caletti, Larkoski, Marzani and Reichelt, arXiv:2205.01109).
template <class P>
class Sdf {
 public:
  Sdf(const SdfConfig& config, const Geometry& geometry, Engine engine, const History<P>& history, double radius,
      Observer observer)
      : config_(config),
        geometry_(geometry),
        engine_(engine),
        history_(history),
        rho2_(geometry.rho2(radius)),
        observer_(observer),
        next_id_(static_cast<Index>(history.pseudojets.size())) {}

  void label(const Flavours& particles, Jets<P>& jets) {
    const auto constituents = jets.constituents();
    for (std::size_t jet = 0; jet < jets.size(); ++jet) {
      if (std::ranges::any_of(constituents[jet], [&](Index i) { return particles[i].any(); }))
        jets.flavours[jets.passing[jet]] = groomed_flavour(jets.passing[jet], constituents[jet], particles);
    }
  }

 private:
  Flavour groomed_flavour(Index jet, const std::vector<Index>& constituents, const Flavours& particles) {
    const History<P> tree = recluster_with_jade(constituents);
    std::vector<Flavour> of_tree;
    Flavours flavours{particles.scheme, of_tree};
    for (const Index i : constituents) flavours.of.push_back(particles[i]);
    for (const Step& step : tree.steps) flavours.follow(step);

    const Index leaves = tree.particle_count;
    const auto of = [&, first_id = std::exchange(next_id_, next_id_ + leaves)](Index i) {
      return party(i < leaves ? constituents[i] : first_id + i - leaves, tree.pseudojets[i], flavours[i]);
    };
    Index kept = tree.jets.front();
    while (kept >= leaves) {
      const Step& step = tree.steps[kept - leaves];
      Index i = std::max(step.a, step.b);
      Index j = std::min(step.a, step.b);
      const Pseudojet<P> a = geometry_.pseudojet(tree.pseudojets[i].p);
      const Pseudojet<P> b = geometry_.pseudojet(tree.pseudojets[j].p);
      if (a.h < b.h) std::swap(i, j);
      const double z = softer_fraction(a.h, b.h);
      const double threshold = config_.zcut * std::pow(geometry_.delta2(a, b) / rho2_, config_.beta / 2);
      if (z > threshold) {
        observer_([&] { return Decision{Decision::Kind::keep, of(i), of(j), z, threshold, of(kept), {}, jet}; });
        break;
      }
      observer_([&] { return Decision{Decision::Kind::groom, of(i), of(j), z, threshold, {}, {}, jet}; });
      kept = i;
    }
    return flavours[kept];
  }

  History<P> recluster_with_jade(const std::vector<Index>& constituents) const {
    const Geometry spherical(Collider::ee);
    std::vector<Pseudojet<P>> particles(constituents.size());
    std::ranges::transform(constituents, particles.begin(),
                           [&](Index i) { return spherical.pseudojet(history_.pseudojets[i].p); });
    History<P> tree;
    tree.begin_with(particles);
    JadeDistance<P> jade{tree.pseudojets};
    recombine(tree, spherical, jade, engine_, 1);
    return tree;
  }

  const SdfConfig& config_;
  const Geometry& geometry_;
  Engine engine_;
  const History<P>& history_;
  double rho2_;
  Observer observer_;
  Index next_id_;  ///< For the observer, of the next JADE pseudojet.
};

struct SdfEntry {
  static AlgorithmInfo info() {
    return {.name = "sdf",
            .summary = "Soft-drop flavour of Caletti, Larkoski, Marzani and Reichelt; keeps the base algorithm's jets",
            .safety = "Unsafe from order 2: in a jet of two hard partons, a soft pair changes the label.",
            .citations = {{"2205.01109", "soft-drop flavour"}},
            .approach = Approach::labels_jets,
            .keys = {base_key(), beta_key("2"), zcut_key()},
            .configure = configure};
  }

  static void configure(Algorithm& algorithm, const ClusteringSetup& /*setup*/) {
    const SdfConfig config{key_number(algorithm.keys, "beta"), key_number(algorithm.keys, "zcut")};
    algorithm.config = config;
    if (config.beta == 0 || config.zcut == 0) algorithm.hazard = "soft-drop flavour needs beta > 0 and zcut > 0";
  }

  template <class P>
  static Jets<P> find(JetFinder<P>& finder, const Algorithm& algorithm, Observer observer) {
    Jets<P> jets = finder.flavourless(finder.base_jets(algorithm));
    Sdf(algorithm.configured<SdfConfig>(), finder.geometry(), finder.setup().engine, *jets.history,
        finder.setup().radius_for_grooming(algorithm.definition), observer)
        .label(finder.flavours(algorithm), jets);
    return jets;
  }
};

}  // namespace flavjet
