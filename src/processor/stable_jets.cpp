#include "processor/stable_jets.hpp"

#include "event/angles.hpp"

namespace flavjet {

StableJets::StableJets(Workspace<FourMomentum>& workspace, JetFinder<FourMomentum>& finder, const Event& event)
    : workspace_(workspace), finder_(finder), event_(event) {
  if (!event.given_jets) return;
  given_ = &JetFinder<FourMomentum>(workspace, setup_, *event.given_jets, {}).new_history();
  given_->finish(0);
}

Offer StableJets::to_nearest(const Party& source, const JetDefinition& definition, double limit,
                             double (*distance_in_pp)(const FourMomentum&, const FourMomentum&)) {
  constexpr double usual_matchable = 10;
  const double matchable = given_ != nullptr || setup_.is_exclusive()
                               ? 0
                               : std::min(usual_matchable, setup_.cuts.on_hardness(setup_.collider));
  const History<FourMomentum>& stable = history(definition);
  Offer offer{.source = source, .limit = limit};
  for (const Index jet : stable.jets) {
    const auto& candidate = stable.pseudojets[jet];
    if (candidate.h < matchable || candidate.p == FourMomentum{}) continue;  // The latter pads a caller's jets.
    const double distance = (geometry().is_pp() ? distance_in_pp : angle_between)(source.p, candidate.p);
    if (std::pair(distance, jet) < std::pair(offer.distance, offer.jet))
      offer = {Offer::Outcome::taken, source, jet, candidate.p, distance, limit};
  }
  if (offer.jet == nobody || offer.distance > limit) offer.outcome = Offer::Outcome::too_far;
  return offer;
}

/// An inclusive jet forms in the same way without the others, and anti-kt gives a ghost only to a pseudojet within R.
std::vector<Index> StableJets::particles_near(const std::vector<TagHadron>& tags, const JetDefinition& definition,
                                              const std::vector<Index>& jet_of_each) {
  const History<FourMomentum>& stable = history(definition);
  const bool needs_all = definition.base != Base::antikt || setup_.is_exclusive();
  const double reach2 = 1.01 * geometry().rho2(definition.radius);
  std::vector<char> is_near(stable.jets.size());
  for (std::size_t tag = 0; tag < tags.size() && !needs_all; ++tag) {
    const auto ghost = geometry().pseudojet(tags[tag].particle.p);
    for (std::size_t i = 0; i < stable.pseudojets.size(); ++i) {
      if (geometry().delta2(ghost, stable.pseudojets[i]) < reach2 && jet_of_each[i] != nobody)
        is_near[jet_of_each[i]] = 1;
    }
  }
  std::vector<Index> particles;
  for (Index i = 0; i < stable.particle_count; ++i) {
    if (needs_all || jet_of_each[i] == nobody || is_near[jet_of_each[i]] != 0) particles.push_back(i);
  }
  return particles;
}

const std::vector<Index>& StableJets::jets_of_ghosts(const std::vector<TagHadron>& tags,
                                                     const JetDefinition& definition) {
  for (const auto& [known_tags, known, jets] : jets_of_ghosts_) {
    if (known_tags == &tags && known == definition) return jets;
  }
  std::vector<Index>& jets = std::get<2>(jets_of_ghosts_.emplace_back(&tags, definition, std::vector<Index>()));
  if (tags.empty()) return jets;

  // A power of two keeps every digit of the direction, and this one changes no sum.
  constexpr double ghost_scale = 0x1p-100;
  const History<FourMomentum>& stable = history(definition);
  const std::vector<Index> stable_jet = stable.jet_of_each(stable.jets);
  const std::vector<Index> particles = particles_near(tags, definition, stable_jet);
  auto& momenta = workspace_.list<FourMomentum>(particles.size() + tags.size());
  for (const Index i : particles) momenta.push_back(event_.stable()[i].p);
  for (const TagHadron& tag : tags) momenta.push_back(ghost_scale * tag.particle.p);
  // With fewer particles than exclusive jets, a ghost would be left as a jet of its own.
  JetDefinition as_many_jets = definition;
  as_many_jets.exclusive = std::min(definition.exclusive, std::max(stable.particle_count, 1));
  const History<FourMomentum>& with_ghosts =
      JetFinder<FourMomentum>(workspace_, setup_, momenta, {}).base_history(as_many_jets);

  const std::vector<Index> jet_with_ghosts = with_ghosts.jet_of_each(with_ghosts.jets);
  std::vector<Index> same_jet(with_ghosts.jets.size(), nobody);
  const auto first_ghost = static_cast<Index>(particles.size());
  for (Index i = 0; i < first_ghost; ++i) {
    if (jet_with_ghosts[i] != nobody && stable_jet[particles[i]] != nobody)
      same_jet[jet_with_ghosts[i]] = stable.jets[stable_jet[particles[i]]];
  }
  for (Index i = first_ghost; i < with_ghosts.particle_count; ++i) {
    jets.push_back(jet_with_ghosts[i] == nobody ? nobody : same_jet[jet_with_ghosts[i]]);
  }
  return jets;
}

Jets<FourMomentum> StableJets::tagged_with(std::vector<Offer> offer_of_each_tag, const Algorithm& algorithm,
                                           Observer observer) {
  for (std::size_t i = 0; i < offer_of_each_tag.size(); ++i) {
    Offer& offer = offer_of_each_tag[i];
    if (tags()[i].parent < 0 || offer.outcome != Offer::Outcome::taken) continue;
    const Offer& of_parent = offer_of_each_tag[tags()[i].parent];
    if (of_parent.outcome == Offer::Outcome::taken && of_parent.jet == offer.jet)
      offer.outcome = Offer::Outcome::behind_its_b;
  }
  return accept(offer_of_each_tag, algorithm, observer);
}

Offer StableJets::offer_of(const Jets<FourMomentum>& own, std::size_t jet, const Algorithm& algorithm) {
  const double limit = setup_.is_exclusive() ? infinity : matching_fraction * algorithm.definition.radius;
  return to_nearest({own.passing[jet], own.momentum(jet), own.flavour(jet)}, algorithm.definition, limit,
                    delta_r_in_rapidity);
}

Jets<FourMomentum> StableJets::labelled_by(const Jets<FourMomentum>& own, const Algorithm& algorithm,
                                           Observer observer) {
  std::vector<Offer> offers;
  for (std::size_t jet = 0; jet < own.size(); ++jet) {
    if (own.flavour(jet).any()) offers.push_back(offer_of(own, jet, algorithm));
  }
  Jets<FourMomentum> labelled = accept(offers, algorithm, observer);
  labelled.own = &workspace_.list<Jets<FourMomentum>>(1).emplace_back(own);
  return labelled;
}

Jets<FourMomentum> StableJets::accept(const std::vector<Offer>& offers, const Algorithm& algorithm, Observer observer) {
  finder_.set_cuts(setup_.cuts);
  Jets<FourMomentum> jets = given_ == nullptr ? finder_.base_jets(algorithm) : Jets<FourMomentum>{given_, given_->jets};
  jets = finder_.flavourless(jets);
  for (const Offer& offer : offers) {
    observer([&] { return offer; });
    if (offer.outcome != Offer::Outcome::taken) continue;
    jets.flavours[offer.jet] =
        add(jets.flavours[offer.jet], under(algorithm.scheme, offer.source.flavour), algorithm.scheme);
  }
  return jets;
}

}  // namespace flavjet
