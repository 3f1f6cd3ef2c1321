#pragma once

#include <algorithm>
#include <utility>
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
  explicit History(const std::vector<Pseudojet<P>>& particles) { restart(particles); }

  /// Forgets all, but keeps its memory.
  [[gnu::flatten]] void restart(const std::vector<Pseudojet<P>>& particles) {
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
      sizes.push_back(sizes[step.a] + sizes[step.b]);
      geometry.append(pseudojets, pseudojets[step.a].p + pseudojets[step.b].p);
    }
    return step;
  }

  /// Lists the jets: whatever is left, and in an inclusive clustering whatever went to the beam.
  void finish(int exclusive) {
    if (exclusive == 0 && std::ssize(steps) == particle_count) return;  // All went to the beam, and are listed.
    std::vector<Index>& is_jet = jets;  // The list grows over the marks that have been read.
    is_jet.assign(pseudojets.size(), 1);
    for (const Step& step : steps) {
      if (!step.to_beam()) is_jet[step.b] = 0;
      if (!step.to_beam() || exclusive > 0) is_jet[step.a] = 0;
    }
    std::size_t count = 0;
    for (Index i = 0; i < std::ssize(pseudojets); ++i) {
      const Index mark = is_jet[i];
      jets[count] = i;
      count += mark;
    }
    jets.resize(count);
  }

  /// For each pseudojet, the position in `among` of the jet that holds it, or `nobody`.
  std::vector<Index> jet_of_each(const std::vector<Index>& among, std::vector<Index> memory = {}) const {
    std::vector<Index> home = std::move(memory);
    home.assign(pseudojets.size(), nobody);
    for (Index position = 0; position < std::ssize(among); ++position) home[among[position]] = position;
    std::for_each(steps.rbegin(), steps.rend(), [&home](const Step& step) {
      // A step to the beam copies a's home onto itself, which saves a branch.
      home[step.a] = home[step.to_beam() ? step.a : step.b] = home[std::max(step.a, step.merged)];
    });
    return home;
  }

  /// The particles of each of the jets, in input order.
  std::vector<std::vector<Index>> constituents(const std::vector<Index>& of) const {
    const std::vector<Index> home = jet_of_each(of);
    std::vector<std::vector<Index>> lists(of.size());
    for (std::size_t jet = 0; jet < of.size(); ++jet) lists[jet].reserve(sizes[of[jet]]);
    for (Index i = 0; i < particle_count; ++i) {
      if (home[i] != nobody) lists[home[i]].push_back(i);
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
