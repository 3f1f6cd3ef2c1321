#pragma once

#include <optional>
#include <vector>

#include "algorithms/flavour_masks.hpp"
#include "algorithms/ghs_accumulation.hpp"
#include "cluster/beam_hardness.hpp"
#include "cluster/recombine.hpp"

namespace flavjet {

struct GhsConfig {
  double alpha;
  double omega;
  double ptcut;
  std::optional<GhsAccumulation> accumulation;  ///< ghs1 has this step and ghs does not.
};

/// The distances of flavour dressing (Gauld, Huss and Stagnitto, arXiv:2208.11138).
template <class P>
struct DressingDistance {
  double pair(Index i, Index j, double limit) const {
    const bool both_flavoured = clusters.flavours[i].any() && clusters.flavours[j].any();
    const bool defined = both_flavoured ? clusters.flavours.are_opposite(i, j) : clusters.homes[i] == clusters.homes[j];
    return defined ? between(clusters.pseudojets[i], clusters.pseudojets[j], limit) : infinity;
  }

  /// To the home, or for a cluster with none, to the beam.
  double beam(Index i) const {
    const Pseudojet<P>& cluster = clusters.pseudojets[i];
    if (clusters.homes[i] != nobody) return between(cluster, history.pseudojets[hard_jets[clusters.homes[i]]]);
    if (!geometry.is_pp()) return infinity;
    return hardness_weight(cluster.h, beam_hardness(cluster.y, history.pseudojets, hard_jets), config.alpha);
  }

  /// D(a, b) = W(h_a, h_b) Ω².
  double between(const Pseudojet<P>& a, const Pseudojet<P>& b, double limit = infinity) const {
    return geometry.omega2(a, b, config.omega, hardness_weight(a.h, b.h, config.alpha), limit);
  }

  // Promises to the search (cluster/distance.hpp). They change no result.
  BoundFactors bound_factors(Index i) const {
    const PairMask mask = mask_for_dressing(clusters.flavours[i], clusters.flavours.scheme, clusters.homes[i]);
    return BoundFactors::of_hardness(clusters.pseudojets[i].h, config.alpha, mask);
  }
  Bound bound() const { return {.omega = config.omega}; }
  double radius() const { return 0; }
  std::optional<double> beam_floor(Index i) const {
    if (clusters.homes[i] != nobody || !geometry.is_pp()) return std::nullopt;
    const Pseudojet<P>& cluster = clusters.pseudojets[i];
    return hardness_weight(cluster.h, central_floor * std::exp(-std::abs(cluster.y)), config.alpha);
  }

  const GhsConfig& config;
  const Geometry& geometry;
  const History<P>& history;
  const std::vector<Index>& hard_jets;
  const GhsClusters<P>& clusters;
  double central_floor = central_beam_floor(history.pseudojets, hard_jets);
};

/// Flavour dressing in both versions: the hard jets start flavourless and are given the flavour nearest to them.
template <class P>
class Ghs {
 public:
  Ghs(const GhsConfig& config, const Geometry& geometry, Engine engine, const History<P>& history,
      const std::vector<Index>& hard_jets, Observer observer)
      : config_(config),
        geometry_(geometry),
        engine_(engine),
        history_(history),
        hard_jets_(hard_jets),
        homes_(history.homes(hard_jets)),
        observer_(observer) {}

  /// Returns a flavour for each pseudojet of the history; only the hard jets have any.
  std::vector<Flavour> run(const Flavours& particles) {
    std::vector<Flavour> labels(history_.pseudojets.size());
    Flavour in_jets;
    for (Index i = 0; i < history_.particle_count; ++i) {
      if (homes_[i] != nobody && particles[i].any())
        in_jets = add(in_jets, under(Scheme::any, particles[i]), Scheme::any);
    }
    next_id_ = static_cast<Index>(history_.pseudojets.size());
    for (std::size_t quark = 0; quark < quark_count; ++quark) {
      if (in_jets[quark] == 0) continue;  // Flavour reaches a jet only from within it.
      GhsClusters<P> clusters = take_part(particles, quark);
      if (config_.accumulation) {
        clusters = accumulate(*config_.accumulation, geometry_, engine_, std::move(clusters), observer_);
      }
      dress(clusters, labels);
      next_id_ = clusters.next_id;
    }
    return labels;
  }

 private:
  /// The particles with this one flavour. In ghs, those whose home holds none of it can never meet it, and stay out.
  GhsClusters<P> take_part(const Flavours& particles, std::size_t quark) const {
    std::vector<char> home_matters(hard_jets_.size() + 1, config_.accumulation ? 1 : 0);
    for (Index i = 0; i < history_.particle_count; ++i) {
      if (particles[i][quark] != 0) home_matters[homes_[i] - nobody] = 1;
    }
    GhsClusters<P> clusters(particles.scheme, next_id_);
    clusters.reserve(history_.particle_count);
    for (Index i = 0; i < history_.particle_count; ++i) {
      if (home_matters[homes_[i] - nobody] == 0) continue;
      clusters.add(history_.pseudojets[i], particles[i].only(quark), homes_[i], i);
    }
    return clusters;
  }

  void dress(GhsClusters<P>& clusters, std::vector<Flavour>& labels) {
    const auto could_label = [&](Index i) {
      return i >= 0 && clusters.homes[i] != nobody && clusters.flavours[i].any();
    };
    int undecided = 0;
    for (Index i = 0; i < clusters.size(); ++i) undecided += could_label(i) ? 1 : 0;

    const Index particle_count = geometry_.is_pp() ? clusters.size() : 0;
    DressingDistance<P> distance{config_, geometry_, history_, hard_jets_, clusters};
    with_search(engine_, clusters.pseudojets, geometry_, distance, [&](auto& search) {
      while (undecided > 0) {
        Step step = search.next();
        if (!step.found()) break;
        step = clusters.flavours.in_order(step, particle_count);
        const Index home = clusters.homes[step.a];
        if (step.to_beam()) {
          assign(clusters, step, labels);
          search.remove(step.a);
        } else if (config_.accumulation) {
          observer_([&] { return clusters.decision(Decision::Kind::annihilate, step); });
          search.remove(step.a);
          search.remove(step.b);
        } else {
          step.merged = clusters.merge(step.a, step.b, home == clusters.homes[step.b] ? home : nobody, geometry_);
          observer_([&] { return clusters.decision(Decision::Kind::merge, step); });
          search.merge(step.a, step.b, step.merged);
        }
        undecided += int{could_label(step.merged)} - int{could_label(step.a)} - int{could_label(step.b)};
      }
    });
  }

  void assign(const GhsClusters<P>& clusters, const Step& step, std::vector<Flavour>& labels) {
    if (clusters.homes[step.a] == nobody) {
      observer_([&] { return clusters.decision(Decision::Kind::discard, step); });
      return;
    }
    const Index jet = hard_jets_[clusters.homes[step.a]];
    observer_([&] {
      Decision made = clusters.decision(Decision::Kind::assign, step);
      made.b = party(jet, history_.pseudojets[jet], labels[jet]);
      return made;
    });
    labels[jet] = add(labels[jet], clusters.flavours[step.a], clusters.flavours.scheme);
  }

  const GhsConfig& config_;
  const Geometry& geometry_;
  Engine engine_;
  const History<P>& history_;
  const std::vector<Index>& hard_jets_;
  std::vector<Index> homes_;
  Observer observer_;
  Index next_id_ = 0;
};

}  // namespace flavjet
