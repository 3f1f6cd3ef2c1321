#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "processor/clustered_event.hpp"

namespace flavjet {

struct ExplainedJet {
  Index id;  ///< As a Party.
  FourMomentum p;
  Flavour flavour;
  Flavour plain_sum;  ///< A stable jet has none of its own, and repeats `flavour`.
  std::vector<Index> constituents;
  std::vector<Splitting> splittings;
  std::optional<std::size_t> prongs;  ///< The splitting at which soft drop stops.
};

/// What one algorithm decided, as its own code reported it.
struct Account {
  Algorithm algorithm;
  std::vector<Decision> decisions;
  std::vector<ExplainedJet> jets;
  std::vector<bool> has_particle{};  ///< For each of the explanation's, false if only another level has it.
  std::vector<Offer> offers{};       ///< To the stable jets.
  std::size_t same_jets_as = 0;      ///< The first account whose jets come from the same clustering.

  /// Those of `decisions` in which flavours meet, or go to a jet or the beam.
  std::vector<Decision> deciding_steps() const;
};

struct Explanation {
  /// `clustered` must have its traces.
  explicit Explanation(const ClusteredEvent& clustered);

  bool is_particle(Index id) const { return id < std::ssize(event.particles); }

  /// The hadron or parton of an offer from a tag.
  const Particle& tag_of(const Account& account, const Party& source) const {
    return (account.algorithm.info->tags_with_partons ? event.parton_tags : event.tags)[source.id].particle;
  }

  std::int64_t index;
  std::int64_t number;
  Event event;  ///< Its particles are those of all levels, and then those that only stable jets hold.
  Geometry geometry;
  SoftDrop soft_drop;
  std::vector<Flavour> flavours;  ///< Of the particles before those.
  std::vector<Account> accounts;
};

/// Stable names: they are keys in JSON.
std::string_view name_of(Decision::Kind kind);
std::string_view name_of(Offer::Outcome outcome);

/// It has only the deciding steps, unless `all_steps`.
std::string explanation_text(const Explanation& explanation, bool all_steps);
/// The last part of that text: the splittings of each jet. Unless `all`, they end once soft drop and all flavour have.
std::string splittings_text(const Explanation& explanation, bool all);
std::string explanation_json(const Explanation& explanation);

/// An SVG of the event, with a panel for each algorithm. `input` says which particles were clustered.
std::string event_display(const Explanation& explanation, const ClusteringSetup& setup, const std::string& input);

}  // namespace flavjet
