#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "algorithms/flavour_sum.hpp"
#include "algorithms/jet_finder.hpp"

namespace flavjet {

struct IfnConfig {
  double alpha;
  double omega;
  bool recursive;
};

/// Interleaved flavour neutralisation (arXiv:2306.07314, Sec. III). It replays the base algorithm's history.
template <class P>
class Ifn {
 public:
  Ifn(const IfnConfig& config, const Geometry& geometry, const History<P>& history, Flavours& flavours,
      Observer observer)
      : config_(config), geometry_(geometry), history_(history), flavours_(flavours), observer_(observer) {}

  /// Leaves the final flavours in `flavours`, and returns the flavour that each pseudojet had when it was formed.
  std::vector<Flavour> run() {
    std::vector<Flavour> formed;
    formed.reserve(history_.pseudojets.size());
    formed.assign(flavours_.of.begin(), flavours_.of.end());
    for (Index i = 0; i < history_.particle_count; ++i) {
      if (flavours_[i].any()) pool_.push_back(i);
    }
    for (const Step& step : history_.steps) {
      // A finished jet stays in the pool: it can still be neutralised.
      if (!step.to_beam()) {
        merge(step);
        formed.push_back(flavours_[step.merged]);
      }
      observer_([&] { return describe(step, history_, flavours_); });
    }
    return formed;
  }

 private:
  void merge(const Step& step) {
    Index i = std::min(step.a, step.b);
    Index j = std::max(step.a, step.b);
    if (flavours_[i].any() || flavours_[j].any()) {
      if (history_.pseudojets[i].h > history_.pseudojets[j].h) std::swap(i, j);
      if (flavours_[i].any()) neutralise(i, u(i, j), j);
      std::erase_if(pool_, [&](Index k) { return k == i || k == j || flavours_[k].none(); });
    }
    flavours_.merge(i, j);
    if (flavours_[step.merged].any()) pool_.push_back(step.merged);
  }

  /// Cancels i's flavour against the pseudojets nearer than u_max, other than j (the paper's steps N1 to N7).
  void neutralise(Index i, double u_max, Index j) {
    observer_([&] { return decision(Decision::Kind::search, i, j, u_max); });
    searching_.push_back(i);
    for (const auto& [u_ik, k] : nearer_than(u_max, i)) {
      if (k == j || !can_cancel(flavours_[i], flavours_[k])) continue;
      observer_([&, u_ik = u_ik, k = k] { return decision(Decision::Kind::candidate, i, k, u_ik, u_max); });
      if (config_.recursive) neutralise(k, u_ik, nobody);  // k may have a more natural partner than i.
      if (can_cancel(flavours_[i], flavours_[k])) cancel(i, k, u_ik);
      if (flavours_[i].none()) break;
    }
    searching_.pop_back();
  }

  /// The neutralisation distance u_ik = W(h_i, h_k) Ω²_ik.
  double u(Index i, Index k, double limit = infinity) const {
    const Pseudojet<P>& a = history_.pseudojets[i];
    const Pseudojet<P>& b = history_.pseudojets[k];
    return geometry_.omega2(a, b, config_.omega, hardness_weight(a.h, b.h, config_.alpha), limit);
  }

  /// By rising u. Flavour only ever shrinks here, so whatever cannot cancel with i now is left out.
  std::vector<std::pair<double, Index>> nearer_than(double u_max, Index i) const {
    std::vector<std::pair<double, Index>> candidates;
    for (const Index k : pool_) {
      if (k == i || !can_cancel(flavours_[i], flavours_[k])) continue;
      const double u_ik = u(i, k, u_max);
      if (u_ik < u_max && std::ranges::find(searching_, k) == searching_.end()) candidates.emplace_back(u_ik, k);
    }
    std::ranges::sort(candidates);
    return candidates;
  }

  bool can_cancel(int a, int b) const {
    return flavours_.scheme == Scheme::mod2 ? a != 0 && b != 0 : (a > 0 && b < 0) || (a < 0 && b > 0);
  }

  bool can_cancel(const Flavour& a, const Flavour& b) const {
    for (std::size_t q = 0; q < quark_count; ++q) {
      if (can_cancel(a[q], b[q])) return true;
    }
    return false;
  }

  void cancel(Index i, Index k, double u_ik) {
    Flavour a = flavours_[i];
    Flavour b = flavours_[k];
    for (std::size_t q = 0; q < quark_count; ++q) {
      if (!can_cancel(a[q], b[q])) continue;
      const int pairs = std::min(std::abs(a[q]), std::abs(b[q]));
      a[q] -= a[q] > 0 ? pairs : -pairs;
      b[q] -= b[q] > 0 ? pairs : -pairs;
    }
    observer_([&] {
      Decision made = decision(Decision::Kind::neutralise, i, k, u_ik);
      made.result = party(i, history_.pseudojets[i], a);
      made.other_result = party(k, history_.pseudojets[k], b);
      return made;
    });
    flavours_[i] = a;
    flavours_[k] = b;
  }

  Decision decision(Decision::Kind kind, Index i, Index k, double distance, double limit = infinity) const {
    const auto of = [&](Index x) { return x == nobody ? Party{} : party(x, history_.pseudojets[x], flavours_[x]); };
    const auto depth = static_cast<int>(searching_.size());
    return {.kind = kind, .a = of(i), .b = of(k), .distance = distance, .limit = limit, .depth = depth};
  }

  const IfnConfig& config_;
  const Geometry& geometry_;
  const History<P>& history_;
  Flavours& flavours_;
  Observer observer_;
  std::vector<Index> pool_;       ///< Every flavoured pseudojet that has not merged.
  std::vector<Index> searching_;  ///< Those set aside from the pool by the calls of neutralise() in progress.
};

struct IfnEntry {
  static AlgorithmInfo info() {
    return {.name = "ifn",
            .summary = "Interleaved flavour neutralisation; keeps the base algorithm's jets",
            .safety =
                "Safe in all tests through order 6, with alpha + omega > 2 and recursion. base=kt passed too, but is "
                "unproven.",
            .citations = {ifn_paper},
            .approach = Approach::follows_base,
            .keys = {base_key(),
                     alpha_key("2"),
                     omega_from_alpha_key(),
                     {"recursive", "let a partner look for a nearer one first", "yes", {}, {"yes", "no"}}},
            .configure = configure};
  }

  static void configure(Algorithm& algorithm, const ClusteringSetup& setup) {
    const KeyValues& keys = algorithm.keys;
    const IfnConfig config{key_number(keys, "alpha"), key_number(keys, "omega"), key_word(keys, "recursive") == "yes"};
    algorithm.config = config;
    if (!config.recursive) {
      algorithm.hazard = "IFN needs recursion";
    } else if (setup.collider == Collider::pp && config.alpha + config.omega <= 2) {  // In e+e-, Ω is Δ for any ω.
      algorithm.hazard = "IFN needs alpha + omega > 2";
    }
  }

  template <class P>
  static Jets<P> find(JetFinder<P>& finder, const Algorithm& algorithm, Observer observer) {
    Jets<P> jets = finder.base_jets(algorithm);
    Flavours flavours = finder.flavours(algorithm);
    jets.formed = Ifn(algorithm.configured<IfnConfig>(), finder.geometry(), *jets.history, flavours, observer).run();
    jets.flavours = std::move(flavours.of);
    return jets;
  }
};

}  // namespace flavjet
