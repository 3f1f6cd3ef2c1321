#pragma once

#include "irc/sampling/random.hpp"
#include "irc/sampling/recipe.hpp"

namespace flavjet {

// Changes to the coordinates of a recipe's emissions. The hard event, the radius and the flavours stay.

/// −ln of the density of the emissions' shapes: of ln z, and of each pair's gap and ratio of pt. A trial can be made
/// to fail by a tiny z or a lopsided pair, and this is the price. It is near 0 for the likeliest shapes.
double rarity(const Recipe& recipe);

/// With lnptmax lower by about `step`, in a direction drawn at random. `earlier` is a point on the way here, whose
/// direction is worth keeping; `ln_hard` is ln pt of the hard particles.
Recipe lowered(Recipe recipe, const Recipe& earlier, double step, double ln_hard, Random& random);

/// With each emission's ln(hard pt / pt) multiplied by `factor`. Chance decides if pairs keep their energy.
Recipe scaled(Recipe recipe, double factor, double ln_hard, Random& random);

/// With one emission moved by an amount of order 1.
Recipe nudged(Recipe recipe, Random& random);

/// With every coordinate moved by up to `reach`.
Recipe shaken(Recipe recipe, double reach, Random& random);

}  // namespace flavjet
