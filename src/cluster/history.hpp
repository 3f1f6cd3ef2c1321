#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "cluster/geometry.hpp"

namespace flavjet {

/// One step of a clustering: a and b merge, or a goes to the beam.
struct Step {
  Index a = nobody;
  Index b = nobody;
  double distance = infinity;
  Index merged = nobody;

  bool found() const { return a != nobody; }
  bool to_beam() const { return b == the_beam; }
};

/// A whole clustering sequence, without flavour. Several algorithms may read the same one.
template <class P>
struct History {
  /// Forgets any earlier sequence.
  [[gnu::flatten]] void begin_with(const std::vector<Pseudojet<P>>& particles) {
    particle_count = static_cast<Index>(particles.size());
    pseudojets.clear();
    pseudojets.reserve(2 * particles.size());
    pseudojets.assign(particles.begin(), particles.end());
    sizes.reserve(2 * particles.size());
    sizes.assign(particles.size(), 1);
    steps.clear();
    steps.reserve(particles.size());
    jets.clear();
    jets.reserve(particles.size());
  }

  /// Carries out a step, and returns it with `merged` set. Copying it whole, so soon after it is found, would stall.
  [[gnu::flatten]] const Step& record(const Step& found, const Geometry& geometry) {
    Step& step = steps.emplace_back();
    step.a = found.a;
    step.b = found.b;
    step.distance = found.distance;
    if (step.to_beam()) {
      jets.push_back(step.a);
    } else {
      step.merged = static_cast<Index>(pseudojets.size());
      const Index any_particle = particle_count - 1;  // Its size is at hand, unlike most in a large event.
      sizes.push_back(sizes[std::max(step.a, any_particle)] + sizes[std::max(step.b, any_particle)]);
      geometry.append(pseudojets, pseudojets[step.a].p + pseudojets[step.b].p);
    }
    return step;
  }

  /// Lists the jets: whatever is left, and in an inclusive clustering whatever went to the beam.
  void finish(int exclusive) {
    if (exclusive == 0 && std::ssize(steps) == particle_count) return;  // All went to the beam, and are listed.
    jets.resize(pseudojets.size());
    std::iota(jets.begin(), jets.end(), 0);
    for (const Step& step : steps) {
      if (!step.to_beam()) jets[step.b] = nobody;
      if (!step.to_beam() || exclusive > 0) jets[step.a] = nobody;
    }
    std::erase(jets, nobody);
  }

  /// Fills in, for each pseudojet, the position in `among` of the jet that holds it, or `nobody`.
  void find_jet_of_each(std::span<const Index> among, std::vector<Index>& jet_of) const {
    jet_of.assign(pseudojets.size(), nobody);
    for (Index position = 0; position < std::ssize(among); ++position) jet_of[among[position]] = position;
    std::for_each(steps.rbegin(), steps.rend(), [&jet_of](const Step& step) {
      if (!step.to_beam()) jet_of[step.a] = jet_of[step.b] = jet_of[step.merged];
    });
  }

  std::vector<Index> jet_of_each(std::span<const Index> among) const {
    std::vector<Index> jet_of;
    find_jet_of_each(among, jet_of);
    return jet_of;
  }

  /// The particles of each of the jets, in input order.
  std::vector<std::vector<Index>> constituents(std::span<const Index> of) const {
    const std::vector<Index> jet_of = jet_of_each(of);
    std::vector<std::vector<Index>> lists(of.size());
    for (std::size_t jet = 0; jet < of.size(); ++jet) lists[jet].reserve(sizes[of[jet]]);
    for (Index i = 0; i < particle_count; ++i) {
      if (jet_of[i] != nobody) lists[jet_of[i]].push_back(i);
    }
    return lists;
  }

  Index particle_count = 0;
  std::vector<Pseudojet<P>> pseudojets;  ///< The particles, then one for each merge.
  std::vector<Index> sizes;              ///< How many particles each of those holds.
  std::vector<Step> steps;
  std::vector<Index> jets;  ///< Before any cut, and in no promised order.
};

}  // namespace flavjet
