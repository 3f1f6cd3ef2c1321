#pragma once

#include <functional>
#include <tuple>
#include <type_traits>

#include "algorithms/cmp.hpp"
#include "algorithms/flavour_kt.hpp"
#include "algorithms/ghs.hpp"
#include "algorithms/ifn.hpp"
#include "algorithms/jet_finder.hpp"
#include "algorithms/sdf.hpp"
#include "cluster/fastjet_adapter.hpp"

namespace flavjet {

template <class P>
JetFinder<P>::JetFinder(const ClusteringSetup& setup, const std::vector<P>& momenta, std::vector<Flavour> flavours)
    : setup_(setup), geometry_(setup.collider), flavours_(std::move(flavours)) {
  particles_.reserve(momenta.size());
  for (const P& momentum : momenta) particles_.push_back(geometry_.pseudojet(momentum));
}

template <class P>
template <class Observer>
Jets<P> JetFinder<P>::find(const Algorithm& algorithm, Observer& observer) {
  Jets<P> jets;
  jets.history = history_of(algorithm);
  const History<P>& history = *jets.history;
  jets.passing = passing(history, setup_.cuts);

  Flavours flavours(flavours_, algorithm.scheme);
  if (const auto* ifn = std::get_if<IfnConfig>(&algorithm.config)) {
    jets.formed = Ifn(*ifn, geometry_, history, flavours, observer).run();
  } else if (const auto* ghs = std::get_if<GhsConfig>(&algorithm.config)) {
    JetCuts cuts = setup_.cuts;
    cuts.on_hardness(setup_.collider) = ghs->ptcut;
    const std::vector<Index> hard_jets = passing(history, cuts);
    flavours.of = Ghs(*ghs, geometry_, setup_.engine, history, hard_jets, observer).run(flavours);
  } else if (const auto* sdf = std::get_if<SdfConfig>(&algorithm.config)) {
    const double radius = algorithm.definition.radius;
    flavours.of = Sdf(*sdf, geometry_, setup_.engine, history, radius, observer).run(flavours, jets.passing);
  } else {
    sum_flavours(history, flavours, observer);
  }
  jets.flavours = std::move(flavours.of);
  return jets;
}

template <class P>
std::shared_ptr<const History<P>> JetFinder<P>::base_history(const JetDefinition& definition) {
  for (const auto& [known, history] : bases_) {
    if (known == definition) return history;
  }
  auto history = std::make_shared<History<P>>(particles_);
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

/// flavkt and cmp have their own sequences; the others label a plain one.
template <class P>
std::shared_ptr<const History<P>> JetFinder<P>::history_of(const Algorithm& algorithm) {
  const JetDefinition& definition = algorithm.definition;
  const auto* flavour_kt = std::get_if<FlavourKtConfig>(&algorithm.config);
  const auto* cmp = std::get_if<CmpConfig>(&algorithm.config);
  if (flavour_kt == nullptr && cmp == nullptr) return base_history(definition);

  auto history = std::make_shared<History<P>>(particles_);
  Flavours flavours(flavours_, algorithm.scheme);
  if (flavour_kt != nullptr) {
    FlavourKt<P> distance(*flavour_kt, history->pseudojets, geometry_, definition, std::move(flavours));
    recombine(*history, geometry_, distance, setup_.engine, definition.exclusive);
    return history;
  }
  std::optional<double> h_max;
  if (cmp->fixed_ptmax) {
    const History<P>& antikt = *base_history(definition);
    for (const Index jet : antikt.jets) h_max = std::max(h_max.value_or(0), antikt.pseudojets[jet].h);
  }
  Cmp<P> distance(*cmp, history->pseudojets, geometry_, definition, std::move(flavours), h_max);
  recombine(*history, geometry_, distance, setup_.engine);
  return history;
}

template <class P>
std::vector<Index> JetFinder<P>::passing(const History<P>& history, const JetCuts& cuts) const {
  std::vector<Index> jets;
  for (const Index jet : history.jets) {
    if (cuts.accept(history.pseudojets[jet])) jets.push_back(jet);
  }
  // Equally hard jets go by their momenta, so that the order does not depend on the engine or the input's order.
  std::ranges::sort(jets, std::greater{}, [&](Index jet) {
    const FourMomentum& p = rounded(history.pseudojets[jet].p);
    return std::tuple(history.pseudojets[jet].h, p.px, p.py, p.pz);
  });
  return jets;
}

}  // namespace flavjet
