#include "irc/sampling/moves.hpp"

#include <algorithm>
#include <cmath>

namespace flavjet {
namespace {

/// In rapidity, how near to an end of its range a pair counts as being at that end.
constexpr double edge_width = 3;

/// A lopsided shape sharpens as up to this power of ln(hard pt / pt).
constexpr double sharpest_power = 3;

enum class Coordinate { lnpt, phi, z, y, gap, ln_ratio, softer_phi };

const std::vector<Coordinate>& coordinates_of(const Branching& branching) {
  using enum Coordinate;
  static const std::vector<Coordinate> of_splitting{lnpt, phi, z};
  static const std::vector<Coordinate> of_pair{lnpt, phi, y, gap, ln_ratio, softer_phi};
  return branching.is_pair() ? of_pair : of_splitting;
}

/// z moves in ln(z/(1 − z)), and so stays between 0 and 1.
void move(Branching& branching, Coordinate coordinate, double by) {
  switch (coordinate) {
    case Coordinate::lnpt: branching.lnpt += by; break;
    case Coordinate::phi: branching.phi += by; break;
    case Coordinate::z: branching.z /= branching.z + (1 - branching.z) * std::exp(-by); break;
    case Coordinate::y: branching.y += by; break;
    case Coordinate::gap: branching.gap += by; break;
    case Coordinate::ln_ratio: branching.ln_ratio = std::abs(branching.ln_ratio + by); break;
    case Coordinate::softer_phi: branching.softer_phi += by; break;
  }
  if (branching.kind == Emission::FDS) branching.y = std::abs(branching.y);
}

/// Lowers ln pt, and makes a pair more collinear by a share of that: 0 keeps its angle and 1 its energy.
void lower(Branching& branching, double by, double collinear_share) {
  branching.lnpt -= by;
  if (branching.is_pair()) move(branching, Coordinate::y, std::copysign(1.0, branching.y) * by * collinear_share);
}

double draw_collinear_share(Random& random) { return random.below(3) == 0 ? random.uniform() : random.coin() ? 0 : 1; }

/// The share that keeps a pair at a wide angle, or hard, or else at its place between the two.
double collinear_share_of(const Branching& branching, double depth) {
  const double y = std::abs(branching.y);
  return y < edge_width ? 0 : y > depth - edge_width ? 1 : y / depth;
}

/// Makes a lopsided shape more so. A marginal failure needs that, to make up for a growing gap in rapidity.
void sharpen(Branching& branching, double by) {
  if (branching.kind == Emission::IHC && branching.z < std::exp(-1)) move(branching, Coordinate::z, -by);
  if (branching.is_pair() && branching.ln_ratio > 1) move(branching, Coordinate::ln_ratio, by);
}

}  // namespace

double rarity(const Recipe& recipe) {
  double sum = 0;
  for (const Branching& branching : recipe.branchings) {
    const double gap = std::abs(branching.gap);
    sum += branching.is_pair()               ? 2 * gap + std::abs(branching.ln_ratio - gap)
           : branching.kind == Emission::IHC ? -std::log(branching.z)
                                             : -std::log(4 * branching.z * (1 - branching.z));
  }
  return sum;
}

Recipe lowered(Recipe recipe, const Recipe& earlier, double step, double ln_hard, Random& random) {
  const double lnptmax = recipe.lnptmax();
  const double fallen = earlier.lnptmax() - lnptmax;
  const double growth = step / (ln_hard - lnptmax);
  const std::size_t way = random.below(fallen > 1 ? 4 : 3);
  const bool sharpens = random.coin();
  for (std::size_t i = 0; i < recipe.branchings.size(); ++i) {
    Branching& branching = recipe.branchings[i];
    const double depth = ln_hard - branching.lnpt;
    if (way == 0) {
      // Distances are products of powers, so scaling all logarithms alike tends to keep their order.
      lower(branching, growth * depth, collinear_share_of(branching, depth));
    } else if (way == 1) {
      lower(branching, step, collinear_share_of(branching, depth));
    } else if (way == 2) {
      lower(branching, step, draw_collinear_share(random));
    } else {
      move(branching, Coordinate::lnpt, (branching.lnpt - earlier.branchings[i].lnpt) * step / fallen);
      move(branching, Coordinate::y, (branching.y - earlier.branchings[i].y) * step / fallen);
    }
    if (sharpens) sharpen(branching, random.uniform(0, sharpest_power) * std::log1p(growth));
  }
  return recipe;
}

Recipe scaled(Recipe recipe, double factor, double ln_hard, Random& random) {
  const bool keeps_energy = random.coin();
  for (Branching& branching : recipe.branchings) {
    const double depth = ln_hard - branching.lnpt;
    lower(branching, (factor - 1) * depth, keeps_energy ? 1 : collinear_share_of(branching, depth));
  }
  return recipe;
}

Recipe nudged(Recipe recipe, Random& random) {
  Branching& branching = recipe.branchings[random.below(recipe.branchings.size())];
  const double size = std::exp(random.uniform(-2, 1));
  const double by = size * random.sign();
  const std::vector<Coordinate>& coordinates = coordinates_of(branching);
  const Coordinate coordinate = coordinates[random.below(coordinates.size())];
  if (coordinate == Coordinate::lnpt) {
    lower(branching, by, draw_collinear_share(random));
  } else {
    move(branching, coordinate, by);
  }
  return recipe;
}

Recipe shaken(Recipe recipe, double reach, Random& random) {
  for (Branching& branching : recipe.branchings) {
    for (const Coordinate coordinate : coordinates_of(branching))
      move(branching, coordinate, random.uniform(-reach, reach));
  }
  return recipe;
}

}  // namespace flavjet
