#pragma once

#include <vector>

#include "algorithms/flavour_sum.hpp"
#include "cluster/beam_hardness.hpp"
#include "cluster/recombine.hpp"
#include "processor/jet_finder.hpp"

namespace flavjet {

struct FlavourKtConfig {
  double alpha;
  double omega;
};

/// The distances of flavour-kt (hep-ph/0601139), with Ω for Δ in the flavoured one (arXiv:2306.07314, App. C1).
template <class P>
class FlavourKt : public GeneralisedKt<P> {
  using Kt = GeneralisedKt<P>;
  using Kt::geometry_;
  using Kt::pseudojets_;

 public:
  FlavourKt(const FlavourKtConfig& config, const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry,
            const JetDefinition& definition, Flavours flavours)
      : Kt(pseudojets, geometry, definition),
        config_(config),
        flavours_(flavours),
        beam_(pseudojets, [this](Index i) { return beam_moves(i); }) {}

  double pair(Index i, Index j, double limit) const {
    if (!softer_is_flavoured(i, j)) return Kt::pair(i, j, limit);
    const Pseudojet<P>& a = pseudojets_[i];
    const Pseudojet<P>& b = pseudojets_[j];
    return geometry_.omega2(a, b, config_.omega, hardness_weight(a.h, b.h, config_.alpha) / Kt::rho2(), limit);
  }

  double beam(Index i) {
    return beam_moves(i) ? hardness_weight(pseudojets_[i].h, beam_.exactly(i), config_.alpha) : Kt::beam(i);
  }

  void follow(const Step& step) {
    flavours_.follow(step);
    beam_.follow(step, !step.to_beam() && beam_moves(step.merged));
  }

  const Flavours& flavours() const { return flavours_; }

  // What lets the fast searches do less (cluster/distance.hpp). It changes no result.
  bool beam_moves(Index i) const { return geometry_.is_pp() && flavours_[i].any(); }
  template <class Visit>
  void for_each_near_beam(const double& limit, Visit visit) {
    beam_.for_each_near(
        [&](double h, double beam) {
          return hardness_weight(h, beam, config_.alpha) * Geometry::rounding_margin <= limit;
        },
        visit);
  }
  bool is_plain(Index i) const { return flavours_[i].none(); }
  bool has_pair(Index i, Index j) const { return !softer_is_flavoured(i, j); }
  BoundFactors bound_factors(Index i) const {
    BoundFactors factors = BoundFactors::of_hardness(pseudojets_[i].h, config_.alpha);
    if (flavours_[i].none()) factors.as_softer.reset();
    return factors;
  }

 private:
  /// Of two that are equally hard, either may count as the softer.
  bool softer_is_flavoured(Index i, Index j) const {
    return (flavours_[i].any() && pseudojets_[i].h <= pseudojets_[j].h) ||
           (flavours_[j].any() && pseudojets_[j].h <= pseudojets_[i].h);
  }

  const FlavourKtConfig& config_;
  Flavours flavours_;
  LiveBeamHardness<P> beam_;
};

static_assert(is_searched_as<FlavourKt<FourMomentum>>(Trait::partly_kt_like | Trait::moving_beam |
                                                      Trait::follows_steps | Trait::has_flavours));

struct FlavourKtEntry {
  static AlgorithmInfo info() {
    return {.name = "flavkt",
            .summary = "Flavour-kt of Banfi, Salam and Zanderighi, with Omega",
            .safety =
                "Passed irc --check through order 6, which is no proof, with its defaults or alpha=1, and on exclusive "
                "jets. In pp it is marginally unsafe from order 2 with omega=0.",
            .citations = {{"hep-ph/0601139", "flavour-kt"}, ifn_paper},
            .approach = Approach::own_sequence,
            .base = Base::kt,
            .keys = {alpha_key("2"), omega_from_alpha_key()},
            .configure = configure};
  }

  static void configure(Algorithm& algorithm, const ClusteringSetup& setup) {
    const FlavourKtConfig config{key_number(algorithm.keys, "alpha"), key_number(algorithm.keys, "omega")};
    algorithm.config = config;
    if (setup.collider == Collider::pp && config.omega == 0)
      algorithm.hazard = "the original flavour-kt is marginal from order 2";
  }

  template <class P>
  static Jets<P> find(JetFinder<P>& finder, const Algorithm& algorithm, Observer observer) {
    History<P>& history = finder.new_history();
    FlavourKt<P> distance(algorithm.configured<FlavourKtConfig>(), history.pseudojets, finder.geometry(),
                          algorithm.definition, finder.flavours(algorithm));
    recombine(history, finder.geometry(), distance, finder.setup().engine, algorithm.definition.exclusive);
    finder.apply_ycut(history);
    return with_summed_flavours(finder.jets_of(history), finder.flavours(algorithm), observer);
  }
};

}  // namespace flavjet
