#pragma once

#include <tuple>
#include <vector>

#include "processor/jet_finder.hpp"

namespace flavjet {

/// The jets that an experiment sees in one event, and the ways in which flavour gets to them.
class StableJets {
 public:
  /// `finder` holds the event's stable particles.
  StableJets(Workspace<FourMomentum>& workspace, JetFinder<FourMomentum>& finder, const Event& event);

  const std::vector<TagHadron>& tags() const { return event_.tags; }
  const std::vector<TagHadron>& tags(const Algorithm& algorithm) const {
    return algorithm.info->tags_with_partons ? event_.parton_tags : event_.tags;
  }
  const Geometry& geometry() const { return finder_.geometry(); }

  /// Offers `source` to the nearest matchable jet, which takes it within `limit`.
  Offer to_nearest(const Party& source, const JetDefinition& definition, double limit,
                   double (*distance_in_pp)(const FourMomentum&, const FourMomentum&));

  /// For each tag, the jet that it clusters into when it is infinitely soft, or `nobody`.
  const std::vector<Index>& jets_of_ghosts(const std::vector<TagHadron>& tags, const JetDefinition& definition);

  /// The stable jets with what they have taken.
  Jets<FourMomentum> accept(const std::vector<Offer>& offers, const Algorithm& algorithm, Observer observer);

  /// The same for hadrons. A tag's charm does not count in a jet that has its b.
  Jets<FourMomentum> tagged_with(std::vector<Offer> offer_of_each_tag, const Algorithm& algorithm, Observer observer);

  /// The stable jets with the labels of an algorithm's own.
  Jets<FourMomentum> labelled_by(const Jets<FourMomentum>& own, const Algorithm& algorithm, Observer observer);

  /// Where one of an algorithm's own jets sends its label.
  Offer offer_of(const Jets<FourMomentum>& own, std::size_t jet, const Algorithm& algorithm);

  const History<FourMomentum>& history(const JetDefinition& definition) {
    return given_ != nullptr ? *given_ : finder_.base_history(definition);
  }

 private:
  std::vector<Index> particles_near(const std::vector<TagHadron>& tags, const JetDefinition& definition,
                                    const std::vector<Index>& jet_of_each);

  Workspace<FourMomentum>& workspace_;
  JetFinder<FourMomentum>& finder_;
  const Event& event_;
  const ClusteringSetup& setup_ = finder_.setup();
  History<FourMomentum>* given_ = nullptr;  ///< The event's given jets, each as one particle.
  std::vector<std::tuple<const std::vector<TagHadron>*, JetDefinition, std::vector<Index>>> jets_of_ghosts_;
};

/// Within how many radii two jets of different particles are the same jet.
inline constexpr double matching_fraction = 0.75;

}  // namespace flavjet
