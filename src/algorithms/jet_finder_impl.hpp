#pragma once

#include <array>
#include <type_traits>

#include "algorithms/entries.hpp"
#include "cluster/fastjet_adapter.hpp"

namespace flavjet {

template <class P>
JetFinder<P>::JetFinder(const ClusteringSetup& setup, const std::vector<P>& momenta, std::vector<Flavour> flavours)
    : setup_(setup), geometry_(setup.collider), flavours_(std::move(flavours)) {
  particles_.reserve(momenta.size());
  for (const P& momentum : momenta) particles_.push_back(geometry_.pseudojet(momentum));
}

template <class P>
Jets<P> JetFinder<P>::find(const Algorithm& algorithm, Observer observer) {
  static constexpr auto finders =
      std::apply([](auto... entry) { return std::array{&decltype(entry)::template find<P>...}; }, AlgorithmEntries{});
  return finders[algorithm.info - algorithm_table().data()](*this, algorithm, observer);
}

template <class P>
std::shared_ptr<const History<P>> JetFinder<P>::base_history(const JetDefinition& definition) {
  for (const auto& [known, history] : bases_) {
    if (known == definition) return history;
  }
  auto history = new_history();
  bases_.emplace_back(definition, history);
  if constexpr (std::is_same_v<P, FourMomentum>) {
    if (setup_.engine == Engine::fastjet) {
      recombine_with_fastjet(*history, geometry_, definition);
      return history;
    }
  }
  GeneralisedKt<P> distance(history->pseudojets, geometry_, definition);
  recombine(*history, geometry_, distance, setup_.engine, definition.exclusive);
  return history;
}

}  // namespace flavjet
