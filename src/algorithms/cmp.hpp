#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "algorithms/flavour_masks.hpp"
#include "algorithms/flavour_sum.hpp"
#include "cluster/recombine.hpp"
#include "processor/jet_finder.hpp"

namespace flavjet {

struct CmpConfig {
  enum class Fix { omega, fjcontrib, none };
  double a;
  double omega;
  Fix fix;
  bool fixed_ptmax;
};

/// The distances of flavoured anti-kt (Czakon, Mitov and Poncelet, arXiv:2205.11879), with the repair of
/// arXiv:2306.07314, App. C2.
template <class P>
class Cmp : public GeneralisedKt<P> {
  using AntiKt = GeneralisedKt<P>;
  using AntiKt::geometry_;
  using AntiKt::pseudojets_;

 public:
  /// Without `fixed_h_max`, h_max follows the hardest pseudojet or finished jet.
  Cmp(const CmpConfig& config, const std::vector<Pseudojet<P>>& pseudojets, const Geometry& geometry,
      const JetDefinition& definition, Flavours flavours, std::optional<double> fixed_h_max)
      : AntiKt(pseudojets, geometry, definition),
        config_(config),
        flavours_(flavours),
        merged_(2 * pseudojets.size()),
        h_max_(fixed_h_max.value_or(hardest())) {}

  double pair(Index i, Index j, double limit) const {
    const double d_antikt = AntiKt::pair(i, j, limit);
    if (!flavours_.are_opposite(i, j)) return d_antikt;

    const Pseudojet<P>& a = pseudojets_[i];
    const Pseudojet<P>& b = pseudojets_[j];
    const double kappa = (square(a.h / h_max_) + square(b.h / h_max_)) / (2 * config_.a);
    // S ≥ min(1, κ²) and Ω² ≥ 0.4 Δ², which saves the sines for most pairs.
    if (0.4 * std::min(1.0, square(kappa)) * d_antikt > limit) return infinity;
    if (config_.fix == CmpConfig::Fix::none) return times(d_antikt, suppression(kappa));

    const double delta2 = geometry_.delta2(a, b);
    const double omega2_over_delta2 = delta2 > 0 ? geometry_.omega2(a, b, config_.omega) / delta2 : 1;
    if (config_.fix == CmpConfig::Fix::omega) return times(d_antikt * suppression(kappa), omega2_over_delta2);
    return times(d_antikt, suppression(times(kappa, std::sqrt(omega2_over_delta2))));
  }

  /// h_max is that of the hardest pseudojet or finished jet, which a merge may raise or lower.
  void follow(const Step& step) {
    flavours_.follow(step);
    if (step.to_beam() || config_.fixed_ptmax) return;
    merged_[step.a] = merged_[step.b] = 1;
    if (const double h = pseudojets_[step.merged].h; h >= h_max_) {
      h_max_ = h;
    } else if (pseudojets_[step.a].h == h_max_ || pseudojets_[step.b].h == h_max_) {
      h_max_ = hardest();
    }
  }

  const Flavours& flavours() const { return flavours_; }

  // What lets the fast searches do less (cluster/distance.hpp). It changes no result.
  using KtLikeDistance = Cmp;
  using Fixed = AntiKt;
  bool pair_moves(Index i, Index j) const { return flavours_.are_opposite(i, j); }
  bool has_moving_pairs(Index i) const { return flavours_[i].any(); }
  BoundFactors bound_factors(Index i) const {
    return BoundFactors::of_hardness(pseudojets_[i].h, 2, mask_of_opposites(flavours_[i], flavours_.scheme));
  }

  /// S falls no faster than κ².
  std::optional<double> pairs_moved_by(const Step& step) {
    if (!step.to_beam()) hardest_ever_ = std::max(hardest_ever_, pseudojets_[step.merged].h);
    const double before = std::exchange(h_max_searched_with_, h_max_);
    if (h_max_ == before) return std::nullopt;
    return square(square(std::min(1.0, before / h_max_))) * Geometry::rounding_margin;
  }

  /// S ≥ min(1, κ²), and κ ≥ h²/(2a h_max²) for the harder of the pair.
  Bound bound() const {
    const double h4_per_kappa2 = square(2 * config_.a * square(h_max_));
    if (!std::isnormal(square(h4_per_kappa2))) return {.factor = 0};
    return {.factor = 1 / (h4_per_kappa2 * AntiKt::rho2()), .cap = h4_per_kappa2 / square(hardest_ever_)};
  }

 private:
  /// S(κ).
  static double suppression(double kappa) { return kappa < 1 ? one_minus_cos(pi / 2 * kappa) : 1; }

  double hardest() const {
    double h = 0;
    for (std::size_t i = 0; i < pseudojets_.size(); ++i) {
      if (merged_[i] == 0) h = std::max(h, pseudojets_[i].h);
    }
    return h;
  }

  const CmpConfig& config_;
  Flavours flavours_;
  std::vector<char> merged_;
  double h_max_;

  // For those.
  double hardest_ever_ = hardest();
  double h_max_searched_with_ = h_max_;
};

static_assert(is_searched_as<Cmp<FourMomentum>>(Trait::kt_like | Trait::moving_pairs | Trait::follows_steps |
                                                Trait::has_flavours));

struct CmpEntry {
  static AlgorithmInfo info() {
    return {
        .name = "cmp",
        .summary = "Flavoured anti-kt of Czakon, Mitov and Poncelet, with Omega",
        .safety =
            "Passed irc --check through order 6, which is no proof, with its defaults or fix=fjcontrib. In pp it is "
            "unsafe from order 2 with fix=none or omega=1.",
        .citations = {{"2205.11879", "flavoured anti-kt"}, ifn_paper},
        .approach = Approach::own_sequence,
        .keys = {{"a", "how soft an opposite pair must be to be drawn together", "0.1", {0, false}},
                 omega_key("2"),
                 {"fix", "the repair: the paper's, fjcontrib's or none", "omega", {}, {"omega", "fjcontrib", "none"}},
                 {"ptmax",
                  "hard scale: the hardest pseudojet now, or anti-kt's hardest jet",
                  "dynamic",
                  {},
                  {"dynamic", "fixed"}}},
        .configure = configure};
  }

  static void configure(Algorithm& algorithm, const ClusteringSetup& setup) {
    using Fix = CmpConfig::Fix;
    const KeyValues& keys = algorithm.keys;
    const std::string& repair = key_word(keys, "fix");
    const Fix fix = repair == "omega" ? Fix::omega : repair == "none" ? Fix::none : Fix::fjcontrib;
    const CmpConfig config{key_number(keys, "a"), key_number(keys, "omega"), fix, key_word(keys, "ptmax") == "fixed"};
    algorithm.config = config;
    if (setup.collider == Collider::ee) return;  // The repair matters for initial-state radiation only.
    if (fix == Fix::none) {
      algorithm.hazard = "the original CMP fails at order 2";
    } else if (config.omega <= 1) {
      algorithm.hazard = "CMP needs omega > 1";
    }
  }

  template <class P>
  static Jets<P> find(JetFinder<P>& finder, const Algorithm& algorithm, Observer observer) {
    const auto& config = algorithm.configured<CmpConfig>();
    std::optional<double> h_max;
    if (config.fixed_ptmax) {
      const History<P>& antikt = finder.base_history(algorithm.definition);
      for (const Index jet : antikt.jets) h_max = std::max(h_max.value_or(0), antikt.pseudojets[jet].h);
    }
    History<P>& history = finder.new_history();
    Cmp<P> distance(config, history.pseudojets, finder.geometry(), algorithm.definition, finder.flavours(algorithm),
                    h_max);
    recombine(history, finder.geometry(), distance, finder.setup().engine);
    Jets<P> jets = finder.jets_of(history);
    for (const Step& step : history.steps)
      observer([&] { return describe(step, history.pseudojets, distance.flavours()); });
    jets.flavours = distance.flavours().of;
    return jets;
  }
};

}  // namespace flavjet
