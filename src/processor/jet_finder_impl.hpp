#pragma once

#include <array>
#include <stdexcept>
#include <type_traits>

#include "algorithms/entries.hpp"
#include "cluster/particles.hpp"
#include "cluster/recombine.hpp"

namespace flavjet {

template <class P>
JetFinder<P>::JetFinder(Workspace<P>& workspace, const ClusteringSetup& setup, std::span<const P> momenta,
                        std::span<const Flavour> flavours)
    : workspace_(workspace),
      setup_(setup),
      particles_(workspace.template stale_list<Pseudojet<P>>(momenta.size())),
      flavours_(flavours) {
  locate_all(momenta, geometry_, particles_);
}

template <class Entry, class P>
Jets<P> find_with(JetFinder<P>& finder, const Algorithm& algorithm, Observer observer) {
  if constexpr (requires { Entry::tag; }) {
    throw std::logic_error("a tag needs stable jets");
  } else {
    return Entry::find(finder, algorithm, observer);
  }
}

template <class P>
Jets<P> JetFinder<P>::find(const Algorithm& algorithm, Observer observer) {
  static constexpr auto finders =
      std::apply([](auto... entry) { return std::array{&find_with<decltype(entry), P>...}; }, AlgorithmEntries{});
  return finders[algorithm.info - algorithm_table().data()](*this, algorithm, observer);
}

template <class P>
const History<P>& JetFinder<P>::base_history(const JetDefinition& definition) {
  for (const auto& [known, history] : bases_) {
    if (known == definition) return *history;
  }
  History<P>& history = new_history();
  bases_.emplace_back(definition, &history);
  if (setup_.engine != Engine::fastjet) {
    GeneralisedKt<P> distance(history.pseudojets, geometry_, definition);
    recombine(history, geometry_, distance, setup_.engine, definition.exclusive);
  } else if constexpr (std::is_same_v<P, FourMomentum>) {
    setup_.recombine_with_fastjet(history, geometry_, definition);
  }
  apply_ycut(history);
  return history;
}

template <class P>
void JetFinder<P>::apply_ycut(History<P>& history) const {
  if (setup_.ycut == 0) return;
  double energy = 0;
  for (const Pseudojet<P>& particle : particles_) energy += particle.h;
  const auto unresolved = [&](const Step& step) { return step.distance <= setup_.ycut * square(energy); };
  history.steps.erase(std::ranges::find_if_not(history.steps, unresolved), history.steps.end());
  // Exclusive e+e- has no beam, so each step has made one pseudojet.
  history.pseudojets.erase(history.pseudojets.begin() + history.particle_count + std::ssize(history.steps),
                           history.pseudojets.end());
  history.jets.clear();
  history.finish(1);
}

}  // namespace flavjet
