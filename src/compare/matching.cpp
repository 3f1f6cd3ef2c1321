#include "compare/matching.hpp"
#include "event/angles.hpp"

#include <algorithm>
#include <map>

namespace flavjet {
namespace {

/// Which of the kept jets each particle is in, and the sum of its particles' hardness for each jet.
struct Membership {
  Membership(const Jets<FourMomentum>& jets, std::size_t leading) : sums(std::min(leading, jets.size())) {
    jet_of = jets.history->jet_of_each(jets.passing.first(sums.size()));
    jet_of.resize(jets.history->particle_count);
    for (std::size_t i = 0; i < jet_of.size(); ++i) {
      if (jet_of[i] != nobody) sums[jet_of[i]] += jets.history->pseudojets[i].h;
    }
  }

  std::vector<double> sums;
  std::vector<Index> jet_of;
};

/// A jet and one of the reference's that it could be the partner of.
struct Pairing {
  Index jet;
  Index partner;
  double merit;
};

std::vector<Pairing> by_constituents(const Jets<FourMomentum>& jets, const Membership& own,
                                     const Membership& reference) {
  std::map<std::pair<Index, Index>, double> shared;
  for (std::size_t i = 0; i < own.jet_of.size(); ++i) {
    if (own.jet_of[i] != nobody && reference.jet_of[i] != nobody)
      shared[{own.jet_of[i], reference.jet_of[i]}] += jets.history->pseudojets[i].h;
  }
  std::vector<Pairing> pairings;
  for (const auto& [pair, hardness] : shared) {
    if (2 * hardness >= std::min(own.sums[pair.first], reference.sums[pair.second]))
      pairings.push_back({pair.first, pair.second, hardness});
  }
  return pairings;
}

std::vector<Pairing> by_direction(const std::vector<LabelledJet>& own, const std::vector<LabelledJet>& reference,
                                  Collider collider, double reach) {
  std::vector<Pairing> pairings;
  for (Index jet = 0; jet < std::ssize(own); ++jet) {
    for (Index partner = 0; partner < std::ssize(reference); ++partner) {
      const double distance =
          (collider == Collider::pp ? delta_r_in_rapidity : angle_between)(own[jet].p, reference[partner].p);
      if (distance <= reach) pairings.push_back({jet, partner, -distance});
    }
  }
  return pairings;
}

std::vector<MatchedJet> pair_off(const std::vector<LabelledJet>& own, std::size_t partners,
                                 std::vector<Pairing> pairings, Collider collider) {
  std::vector<MatchedJet> matched;
  matched.reserve(own.size());
  for (const LabelledJet& jet : own) matched.push_back({Geometry(collider).hardness(jet.p), jet.flavour});
  std::ranges::stable_sort(pairings, std::greater{}, &Pairing::merit);
  std::vector<char> taken(partners);
  for (const Pairing& pairing : pairings) {
    if (matched[pairing.jet].partner != nobody || taken[pairing.partner] != 0) continue;
    matched[pairing.jet].partner = pairing.partner;
    taken[pairing.partner] = 1;
  }
  return matched;
}

std::vector<LabelledJet> hardest(const Jets<FourMomentum>& jets, std::size_t leading) {
  std::vector<LabelledJet> kept(std::min(leading, jets.size()));
  for (std::size_t jet = 0; jet < kept.size(); ++jet) kept[jet] = {jets.momentum(jet), jets.flavour(jet)};
  return kept;
}

}  // namespace

MatchedEvent match_jets(const ClusteredEvent& clustered, std::size_t leading, Collider collider, double reach,
                        const std::vector<HistogramSpec>& histograms) {
  MatchedEvent event{clustered.index, clustered.event.number, clustered.event.weight, clustered.event.variations};
  event.has_hadrons = std::ranges::any_of(
      clustered.event.particles, [](const Particle& particle) { return is_hadron(particle.pdg) || particle.pdg == 0; });
  const Membership membership(clustered.jets.front(), leading);
  const std::vector<LabelledJet> reference = hardest(clustered.jets.front(), leading);
  const bool opens_jets = std::ranges::any_of(histograms, &HistogramSpec::opens_jets);
  for (std::uint32_t i = 0; i < clustered.jets.size(); ++i) {
    const Jets<FourMomentum>& jets = clustered.jets[i];
    std::vector<LabelledJet> own = hardest(jets, leading);
    for (std::size_t jet = 0; jet < own.size() && opens_jets; ++jet) own[jet].inside = &clustered.inside(i, jet);
    std::vector<Pairing> pairings;
    if (jets.history == clustered.jets.front().history) {
      for (Index jet = 0; jet < std::ssize(own); ++jet) pairings.push_back({jet, jet, 0});
    } else if (&clustered.particles_of(i) == &clustered.particles_of(0)) {
      pairings = by_constituents(jets, Membership(jets, leading), membership);
    } else {
      pairings = by_direction(own, reference, collider, reach);
    }
    event.jets.push_back(pair_off(own, reference.size(), std::move(pairings), collider));
    add_fills(histograms, i, own, clustered.event.boson, event.fills);
  }
  return event;
}

}  // namespace flavjet
