#pragma once

#include <optional>
#include <span>
#include <vector>

#include "event/flavour.hpp"
#include "shapes/soft_drop.hpp"
#include "shapes/trees.hpp"

namespace flavjet {

struct Branch {
  FourMomentum p;
  std::optional<Flavour> flavour;
};

struct Splitting {
  double z;
  double delta;
  double kt;
  double threshold;  ///< Soft drop's, on z.
  Branch harder;
  Branch softer;
};

/// A branch in the flat list of a whole tree.
struct ListedBranch {
  Branch branch;
  Index particle;  ///< `nobody` unless it is one. Only then does it lack the places of its own branches.
  Index harder = nobody;
  Index softer = nobody;
};

/// The inside of one jet, as docs/substructure.md defines it. Each part is worked out when it is first asked for.
class OpenJet {
 public:
  enum class Axis { momentum, winner };

  /// `flavours` are by index in the trees, or empty if branches have none.
  OpenJet(Trees<FourMomentum>& trees, Index jet, double radius, const SoftDrop& soft_drop,
          std::span<const Flavour> flavours)
      : trees_(trees), jet_(jet), radius_(radius), soft_drop_(soft_drop), flavours_(flavours) {}

  /// Those met on going down the harder branch each time.
  const std::vector<Splitting>& splittings();

  /// Every branch, from the jet down, one generation after another.
  std::vector<ListedBranch> tree();

  /// The splitting at which soft drop stops; null if it goes on to the last particle.
  const Splitting* prongs();

  /// What soft drop keeps.
  const FourMomentum& groomed();

  /// Σ h_i (Δ_i/R)^a / Σ h_i, unless that sum is 0.
  std::optional<double> angularity(double a, Axis axis);

 private:
  using Place = Pseudojet<FourMomentum>;

  Branch branch(Index i) const;
  /// The harder first.
  std::pair<Index, Index> branches_of(Index sum) const;
  double delta(const Place& a, const Place& b) const;
  const Place& winner();

  Trees<FourMomentum>& trees_;
  Index jet_;
  double radius_;
  SoftDrop soft_drop_;
  std::span<const Flavour> flavours_;
  std::optional<std::vector<Splitting>> splittings_;
  std::optional<Place> winner_;
};

}  // namespace flavjet
