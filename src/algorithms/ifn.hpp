#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "algorithms/flavour_sum.hpp"
#include "algorithms/ifn_pool.hpp"
#include "processor/jet_finder.hpp"

namespace flavjet {

struct IfnConfig {
  double alpha;
  double omega;
  bool recursive;
};

/// Interleaved flavour neutralisation (arXiv:2306.07314, Sec. III). It replays the steps of a clustering.
template <class P>
class Ifn {
 public:
  /// `flavours` holds those of the particles, which come first in `pseudojets`.
  Ifn(const IfnConfig& config, const Geometry& geometry, Engine engine, const std::vector<Pseudojet<P>>& pseudojets,
      Flavours& flavours, Observer observer)
      : config_(config),
        geometry_(geometry),
        engine_(engine),
        pseudojets_(pseudojets),
        flavours_(flavours),
        observer_(observer) {}

  /// Leaves in `flavours` what each pseudojet had when it merged, or has at the end. `formed`, unless empty, gets what
  /// each sum was formed with.
  void run(const std::vector<Step>& steps, std::span<Flavour> formed = {}) {
    flavours_.of.resize(pseudojets_.size());
    for (const Step& step : steps) {
      // A finished jet stays in the pool: it can still be neutralised.
      if (!step.to_beam() && (flavours_[step.a].any() || flavours_[step.b].any())) merge(step);
      if (!formed.empty() && !step.to_beam()) formed[step.merged] = flavours_[step.merged];
      observer_([&] { return describe(step, pseudojets_, flavours_); });
    }
  }

 private:
  /// A pseudojet that a call of neutralise() has set aside from the pool, and that of the call around it.
  struct Searcher {
    Index index;
    const Searcher* outer;
  };

  void merge(const Step& step) {
    if (!pool_) pool_.emplace(pseudojets_, geometry_, engine_, flavours_, config_.alpha, config_.omega);
    Index i = std::min(step.a, step.b);
    Index j = std::max(step.a, step.b);
    if (pseudojets_[i].h > pseudojets_[j].h) std::swap(i, j);
    if (flavours_[i].any()) neutralise(i, u(i, j), j);
    pool_->remove(i);
    pool_->remove(j);
    flavours_[step.merged] = add(flavours_[i], flavours_[j], flavours_.scheme);
    pool_->add(step.merged);
  }

  /// Cancels i's flavour against the pseudojets nearer than u_max, other than j (the paper's steps N1 to N7).
  void neutralise(Index i, double u_max, Index j) {
    observer_([&] { return decision(Decision::Kind::search, i, j, u_max); });
    const Searcher searcher{i, searching_};
    searching_ = &searcher;
    while (flavours_[i].any()) {
      const auto [k, u_ik] = nearest_candidate(i, u_max, j);
      if (k == nobody) break;
      observer_([&, u_ik = u_ik, k = k] { return decision(Decision::Kind::candidate, i, k, u_ik, u_max); });
      if (config_.recursive) neutralise(k, u_ik, nobody);  // k may have a more natural partner than i.
      if (can_cancel(flavours_[i], flavours_[k])) cancel(i, k, u_ik);
    }
    searching_ = searcher.outer;
  }

  /// The neutralisation distance u_ik = W(h_i, h_k) Ω²_ik.
  double u(Index i, Index k, double limit = infinity) const {
    const Pseudojet<P>& a = pseudojets_[i];
    const Pseudojet<P>& b = pseudojets_[k];
    return geometry_.omega2(a, b, config_.omega, hardness_weight(a.h, b.h, config_.alpha), limit);
  }

  /// Flavour only ever shrinks here, so a candidate that has had its turn can no longer cancel, and does not come
  /// again.
  Neighbour nearest_candidate(Index i, double u_max, Index j) {
    return pool_->nearest(i, u_max, [&](Index k, double limit) {
      bool set_aside = k == j;
      for (const Searcher* one = searching_; one != nullptr && !set_aside; one = one->outer)
        set_aside = one->index == k;
      return !set_aside && can_cancel(flavours_[i], flavours_[k]) ? u(i, k, limit) : infinity;
    });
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
      made.result = party(i, pseudojets_[i], a);
      made.other_result = party(k, pseudojets_[k], b);
      return made;
    });
    flavours_[i] = a;
    flavours_[k] = b;
    pool_->update(i);
    pool_->update(k);
  }

  Decision decision(Decision::Kind kind, Index i, Index k, double distance, double limit = infinity) const {
    const auto of = [&](Index x) { return x == nobody ? Party{} : party(x, pseudojets_[x], flavours_[x]); };
    int depth = 0;
    for (const Searcher* one = searching_; one != nullptr; one = one->outer) ++depth;
    return {.kind = kind, .a = of(i), .b = of(k), .distance = distance, .limit = limit, .depth = depth};
  }

  const IfnConfig& config_;
  const Geometry& geometry_;
  Engine engine_;
  const std::vector<Pseudojet<P>>& pseudojets_;
  Flavours& flavours_;
  Observer observer_;
  std::optional<IfnPool<P>> pool_;  ///< From the first merge with flavour; many events have none.
  const Searcher* searching_ = nullptr;
};

/// Those with a flavoured particle, however soft they are. IFN has nothing to do in the others' trees.
template <class P>
std::vector<Index> jets_with_flavour(const Trees<P>& trees, const Flavours& particles) {
  std::vector<Index> jets;
  std::vector<bool> is_listed(trees.pseudojets().size());
  for (Index i = 0; trees.is_particle(i); ++i) {
    if (particles[i].none() || is_listed[trees.jet_of(i)]) continue;
    is_listed[jets.emplace_back(trees.jet_of(i))] = true;
  }
  return jets;
}

struct IfnEntry {
  static AlgorithmInfo info() {
    return {.name = "ifn",
            .summary = "Interleaved flavour neutralisation; keeps the base algorithm's jets",
            .safety =
                "Passed irc --check through order 6, which is no proof, with its defaults, alpha=1, base=ca, "
                "base=kt or tree=ca, and on exclusive kt jets. Unsafe with recursive=no, with three exclusive C/A "
                "jets, and in pp "
                "with omega=0 or alpha=1:omega=1.",
            .citations = {ifn_paper},
            .approach = Approach::follows_base,
            .keys = {base_key(),
                     alpha_key("2"),
                     omega_from_alpha_key(),
                     {"recursive", "let a partner look for a nearer one first", "yes", {}, {"yes", "no"}},
                     {"tree",
                      "replay the base algorithm's merges, or those of each jet reclustered with C/A, which gives its "
                      "branches flavours",
                      "own",
                      {},
                      {"own", "ca"}}},
            .configure = configure};
  }

  static void configure(Algorithm& algorithm, const ClusteringSetup& setup) {
    const KeyValues& keys = algorithm.keys;
    const IfnConfig config{key_number(keys, "alpha"), key_number(keys, "omega"), key_word(keys, "recursive") == "yes"};
    algorithm.config = config;
    // C/A's own merges are its jets' trees.
    const bool is_cambridge = algorithm.definition.base == Base::ca;
    algorithm.replays_trees = !is_cambridge && key_word(keys, "tree") == "ca";
    if (is_cambridge || algorithm.replays_trees) algorithm.branches = Branches::as_merged;
    if (!config.recursive) {
      algorithm.hazard = "IFN needs recursion";
    } else if (setup.collider == Collider::pp && config.alpha + config.omega <= 2) {  // In e+e-, Ω is Δ for any ω.
      algorithm.hazard = "IFN needs alpha + omega > 2";
    } else if (is_cambridge && setup.exclusive > 2) {
      algorithm.hazard = "a soft particle can be one of three or more exclusive C/A jets";
    }
  }

  template <class P>
  static Jets<P> find(JetFinder<P>& finder, const Algorithm& algorithm, Observer observer) {
    Jets<P> jets = finder.base_jets(algorithm);
    Flavours flavours = finder.flavours(algorithm);
    if (finder.setup().keeps_formed_flavours) jets.formed = finder.flavourless(jets).flavours;
    const auto ifn = [&](const std::vector<Pseudojet<P>>& pseudojets) {
      return Ifn(algorithm.configured<IfnConfig>(), finder.geometry(), finder.setup().engine, pseudojets, flavours,
                 observer);
    };
    if (algorithm.replays_trees) {
      Trees<P>& trees = finder.base_trees(algorithm.definition);
      ifn(trees.pseudojets()).run(trees.interleaved_steps(jets_with_flavour(trees, flavours)), jets.formed);
    } else {
      ifn(jets.history->pseudojets).run(jets.history->steps, jets.formed);
    }
    jets.flavours = flavours.of;
    return jets;
  }
};

}  // namespace flavjet
