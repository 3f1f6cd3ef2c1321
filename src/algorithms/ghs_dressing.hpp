#pragma once

#include <optional>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "algorithms/flavour_masks.hpp"
#include "algorithms/ghs_clusters.hpp"
#include "base/error.hpp"
#include "cluster/beam_hardness.hpp"
#include "cluster/recombine.hpp"
#include "processor/jet_finder.hpp"

namespace flavjet {

struct DressingConfig {
  double alpha;
  double omega;
  double ptcut;
};

/// The distances of flavour dressing (Gauld, Huss and Stagnitto, arXiv:2208.11138).
template <class P>
struct DressingDistance {
  bool has_pair(Index i, Index j) const {
    const bool both_flavoured = clusters.flavours[i].any() && clusters.flavours[j].any();
    return both_flavoured ? clusters.flavours.are_opposite(i, j) : clusters.homes[i] == clusters.homes[j];
  }

  double pair(Index i, Index j, double limit) const {
    return has_pair(i, j) ? between(clusters.pseudojets[i], clusters.pseudojets[j], limit) : infinity;
  }

  /// To the home, or for a cluster with none, to the beam.
  double beam(Index i) const {
    const Pseudojet<P>& cluster = clusters.pseudojets[i];
    if (clusters.homes[i] != nobody) return between(cluster, history.pseudojets[hard_jets[clusters.homes[i]]]);
    if (!geometry.is_pp()) return infinity;
    return hardness_weight(cluster.h, beam_hardness(cluster.y(), history.pseudojets, hard_jets), config.alpha);
  }

  /// D(a, b) = W(h_a, h_b) Ω².
  double between(const Pseudojet<P>& a, const Pseudojet<P>& b, double limit = infinity) const {
    return geometry.omega2(a, b, config.omega, hardness_weight(a.h, b.h, config.alpha), limit);
  }

  // What lets the fast searches do less (cluster/distance.hpp). It changes no result.
  BoundFactors bound_factors(Index i) const {
    const PairMask mask = mask_for_dressing(clusters.flavours[i], clusters.flavours.scheme, clusters.homes[i]);
    return BoundFactors::of_hardness(clusters.pseudojets[i].h, config.alpha, mask);
  }
  Bound bound() const { return {.omega = config.omega}; }
  bool is_product() const { return config.alpha == 1; }
  double radius() const { return 0; }
  std::optional<double> beam_floor(Index i) const {
    if (!geometry.is_pp()) return std::nullopt;
    const Pseudojet<P>& cluster = clusters.pseudojets[i];
    if (clusters.homes[i] != nobody) {
      const Pseudojet<P>& home = history.pseudojets[hard_jets[clusters.homes[i]]];
      return times(hardness_weight(cluster.h, home.h, config.alpha),
                   Geometry::omega2_at_least(separation(cluster, home)));
    }
    if (!central_floor) central_floor = central_beam_floor(history.pseudojets, hard_jets);
    return hardness_weight(cluster.h, *central_floor * decay_at_least(std::abs(cluster.y())), config.alpha);
  }

  const DressingConfig& config;
  const Geometry& geometry;
  const History<P>& history;
  std::span<const Index> hard_jets;
  const GhsClusters<P>& clusters;
  mutable std::optional<double> central_floor{};
};

static_assert(is_searched_as<DressingDistance<FourMomentum>>(Trait::product | Trait::costly_beam));

/// What both versions of flavour dressing share: the hard jets start flavourless, and are given the flavour nearest to
/// them, one kind of quark at a time.
template <class P>
class Dressing {
 public:
  Dressing(const DressingConfig& config, JetFinder<P>& finder, const Algorithm& algorithm, Observer observer)
      : config_(config),
        finder_(finder),
        observer_(observer),
        jets_(finder.flavourless(finder.base_jets(algorithm))),
        clusters_(finder, algorithm.scheme) {
    JetCuts cuts = finder.cuts();
    const double jet_cut = std::exchange(cuts.on_hardness(finder.setup().collider), config.ptcut);
    hard_jets_ = jet_cut == config.ptcut ? jets_.passing : finder.passing_jets(history_, cuts);
    history_.find_jet_of_each(hard_jets_, homes_);
    any_in_jet_.resize(hard_jets_.size());
    for (Index i = 0; i < history_.particle_count; ++i) {
      if (const Flavour flavour = flavour_of_particle(i); flavour.any())
        any_at(homes_[i]) = add(any_at(homes_[i]), under(Scheme::any, flavour), Scheme::any);
    }
  }

  /// Flavour reaches a jet only from within it.
  bool is_in_a_jet(std::size_t quark) const {
    return std::ranges::any_of(any_in_jet_, [quark](const Flavour& any) { return any[quark] != 0; });
  }

  /// With this one flavour. They last until the next call.
  GhsClusters<P>& all_particles(std::size_t quark) {
    return particles_with(quark, [](Index /*home*/) { return true; });
  }

  /// The same, less the particles whose home holds none of it. Having no home counts as one home.
  GhsClusters<P>& particles_at_home_with(std::size_t quark) {
    return particles_with(quark, [&](Index home) { return any_at(home)[quark] != 0; });
  }

  /// Acts on the smallest distance until no label can change. A cluster that is nearest to its home or to the beam goes
  /// there. For a pair, join(step, search) acts, and returns what the two have become, or `nobody`.
  template <class Join>
  void dress(GhsClusters<P>& clusters, Join join) {
    const auto could_label = [&](Index i) {
      return i >= 0 && clusters.homes[i] != nobody && clusters.flavours[i].any();
    };
    int undecided = 0;
    for (Index i = 0; i < clusters.size(); ++i) undecided += could_label(i) ? 1 : 0;

    const Geometry& geometry = finder_.geometry();
    const Index particle_count = geometry.is_pp() ? clusters.size() : 0;
    DressingDistance<P> distance{config_, geometry, history_, hard_jets_, clusters};
    with_search(finder_.setup().engine, clusters.pseudojets, geometry, distance, [&](auto& search) {
      while (undecided > 0) {
        Step step = search.next();
        if (!step.found()) break;
        step = clusters.flavours.in_order(step, particle_count);
        if (step.to_beam()) {
          assign(clusters, step);
          search.remove(step.a);
        } else {
          // The search may have given only a floor.
          if (observer_.trace != nullptr) step.distance = distance.pair(step.a, step.b, infinity);
          step.merged = join(step, search);
        }
        undecided += int{could_label(step.merged)} - int{could_label(step.a)} - int{could_label(step.b)};
      }
    });
    next_id_ = clusters.next_id;
  }

  const Jets<P>& jets() const { return jets_; }

 private:
  Flavour flavour_of_particle(Index i) const {
    return under(clusters_.flavours.scheme, finder_.particle_flavours()[i]);
  }
  Flavour& any_at(Index home) { return home == nobody ? any_outside_ : any_in_jet_[home]; }

  template <class IsWanted>
  GhsClusters<P>& particles_with(std::size_t quark, IsWanted home_is_wanted) {
    clusters_.clear();
    clusters_.next_id = next_id_;
    for (Index i = 0; i < history_.particle_count; ++i) {
      if (home_is_wanted(homes_[i]))
        clusters_.add(history_.pseudojets[i], flavour_of_particle(i).only(quark), homes_[i], i);
    }
    return clusters_;
  }

  void assign(const GhsClusters<P>& clusters, const Step& step) {
    if (clusters.homes[step.a] == nobody) {
      observer_([&] { return clusters.decision(Decision::Kind::discard, step); });
      return;
    }
    const Index jet = hard_jets_[clusters.homes[step.a]];
    Flavour& label = jets_.flavours[jet];
    observer_([&] {
      Decision made = clusters.decision(Decision::Kind::assign, step);
      made.b = party(jet, history_.pseudojets[jet], label);
      return made;
    });
    label = add(label, clusters.flavours[step.a], clusters.flavours.scheme);
  }

  const DressingConfig& config_;
  JetFinder<P>& finder_;
  Observer observer_;
  Jets<P> jets_;
  GhsClusters<P> clusters_;
  const History<P>& history_ = *jets_.history;
  std::span<const Index> hard_jets_;
  std::vector<Index>& homes_ = finder_.template list<Index>();
  // Which quarks occur at all, in each hard jet and outside them.
  std::vector<Flavour>& any_in_jet_ = finder_.template list<Flavour>();
  Flavour any_outside_;
  Index next_id_ = static_cast<Index>(history_.pseudojets.size());  ///< For the observer.
};

inline constexpr Citation ghs_paper{"2208.11138", "flavour dressing"};

inline KeyInfo ptcut_key() {
  KeyInfo key{"ptcut", "least pt (E in e+e-) of a hard jet, in GeV; at most the jet cut", "the jet cut"};
  key.default_from = [](const KeyValues&, const ClusteringSetup& setup) -> KeyValue {
    return setup.cuts.on_hardness(setup.collider);
  };
  return key;
}

/// Throws UsageError.
inline DressingConfig dressing_config(const Algorithm& algorithm, const ClusteringSetup& setup) {
  const KeyValues& keys = algorithm.keys;
  const DressingConfig config{key_number(keys, "alpha"), key_number(keys, "omega"), key_number(keys, "ptcut")};
  if (const double jet_cut = setup.cuts.on_hardness(setup.collider); config.ptcut > jet_cut) {
    throw UsageError(fmt::format("{}'s ptcut must be at most the jet cut, {:g} GeV, or softer jets would have no label",
                                 algorithm.info->name, jet_cut));
  }
  return config;
}

}  // namespace flavjet
