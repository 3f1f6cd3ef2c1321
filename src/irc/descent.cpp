#include "irc/counter_example.hpp"

#include "irc/judge.hpp"
#include "irc/sampling/moves.hpp"

namespace flavjet {
namespace {

/// A lone beam splitting makes no small angle, so only the range of a double limits it. It needs the room: against a
/// fixed ratio of hard momenta, a gap in rapidity can take hundreds of units to win.
double softest_lnpt(const Recipe& recipe) {
  const bool lone_splitting = recipe.branchings.size() == 1 && recipe.branchings.front().kind == Emission::IHC;
  return lone_splitting ? -300 : 3 * deepest_lnptmax;
}

/// The descent goes on until an emission is this near to softest_lnpt(), since a failure can fade slowly.
constexpr double near_the_bottom = 5;

/// The shapes may grow rare as this power of ln(hard pt / pt), as a marginal failure's do, but not as a power of pt.
constexpr double rarity_exponent = 4;

/// Tries to go lower, with no headway, after which a failure is stuck. Most that get stuck do so at once.
constexpr int patience_at_first = 15;
constexpr int patience_later = 100;
constexpr double later_lnptmax = -25;

/// Headway is a growth of ln(hard pt / pt) by this factor.
constexpr double headway = 1.2;

/// A counter-example still fails after half of these shakes, so it is no knife's edge.
constexpr int shakes = 32;
constexpr double shake_reach = 0.1;

/// The most that halving L = ln(hard pt / pt) may lower a lasting failure's rarity. Marginal ones gain up to 3, about
/// `rarity_exponent` times ln 2. A factor pt^0.1 gives 6 at the bottom.
constexpr double most_gain_at_half_depth = 3.5;

/// A random walk that never leaves the failing trials.
class Descent {
 public:
  Descent(const TestPlan& plan, Algorithm& algorithm, Recipe failing, Random random)
      : plan_(plan),
        algorithm_(algorithm),
        ln_hard_(std::log(plan.sampling.most_hardness)),
        recipe_(std::move(failing)),
        random_(random) {}

  std::optional<Recipe> run() {
    // What is left after a drop has to prove itself anew: a bystander may have been all that reached the bottom.
    do {
      if (!descend() || !settle()) return std::nullopt;
    } while (shrink());
    return recipe_;
  }

  std::optional<bool> fades() {
    if (rarity(recipe_) < most_gain_at_half_depth) return false;
    relax(300);
    const double at_full_depth = rarity(recipe_);
    const double half_depth = depth(recipe_) / 2;
    for (int tries = 0; tries < 20 && depth(recipe_) > half_depth + 1; ++tries) {
      adopt_if_failing(
          scaled(recipe_, std::max(random_.uniform(0.8, 1), half_depth / depth(recipe_)), ln_hard_, random_));
      relax(60);
    }
    if (at_full_depth - rarity(recipe_) > most_gain_at_half_depth) return true;
    return depth(recipe_) < headway * half_depth ? std::optional(false) : std::nullopt;
  }

 private:
  template <class Real>
  bool fails_in(const Recipe& recipe) {
    const auto trial = build_trial<Real>(plan_.sampling, recipe);
    Workspace<LightCone<Real>> workspace;
    return trial && Judge<Real>(workspace, *trial, plan_.setup).fails(algorithm_);
  }

  bool fails(const Recipe& recipe) {
    return recipe.lnptmin() >= 3 * deepest_lnptmax_in_dd ? fails_in<dd_real>(recipe) : fails_in<qd_real>(recipe);
  }

  bool adopt_if_failing(Recipe candidate) {
    if (!fails(candidate)) return false;
    recipe_ = std::move(candidate);
    return true;
  }

  double depth(const Recipe& recipe) const { return ln_hard_ - recipe.lnptmax(); }
  bool is_too_rare(const Recipe& recipe) const { return rarity(recipe) > rarity_exponent * std::log(depth(recipe)); }

  bool move_to(Recipe candidate) {
    const double lnptmax = candidate.lnptmax();
    if (lnptmax > ceiling_ || (is_too_rare(candidate) && rarity(candidate) > rarity(recipe_))) return false;
    for (Branching& branching : candidate.branchings)
      branching.lnpt = std::max({branching.lnpt, 3 * lnptmax, softest_lnpt(recipe_)});
    return adopt_if_failing(std::move(candidate));
  }

  /// Metropolis's rule keeps the shapes as likely as the failure lets them be.
  void wander(int moves_for_each_emission) {
    for (auto moves = moves_for_each_emission * std::ssize(recipe_.branchings); moves > 0; --moves) {
      Recipe candidate = nudged(recipe_, random_);
      if (rarity(candidate) - rarity(recipe_) < random_.exponential()) move_to(std::move(candidate));
    }
  }

  /// Looks for the likeliest shapes that still fail at this lnptmax.
  void relax(int moves) {
    constexpr double temperature = 0.1;
    const double lnptmax = recipe_.lnptmax();
    for (; moves > 0; --moves) {
      Recipe candidate = nudged(recipe_, random_);
      if (candidate.lnptmax() == lnptmax && rarity(candidate) - rarity(recipe_) < temperature * random_.exponential())
        adopt_if_failing(std::move(candidate));
    }
  }

  bool at_bottom() const {
    return recipe_.lnptmax() <= deepest_lnptmax && recipe_.lnptmin() <= softest_lnpt(recipe_) + near_the_bottom &&
           !is_too_rare(recipe_);
  }

  bool descend() {
    const Recipe start = recipe_;
    double milestone = depth(start);
    double step = milestone / 4;
    for (int tries = 0; !at_bottom(); ++tries) {
      // A little slack lets the walk step back from a wall.
      ceiling_ = std::min(ceiling_, recipe_.lnptmax() + 1);
      if (depth(recipe_) > headway * milestone) {
        milestone = depth(recipe_);
        tries = 0;
      }
      if (tries == (ln_hard_ - milestone > later_lnptmax ? patience_at_first : patience_later)) return false;
      if (move_to(lowered(recipe_, start, step, ln_hard_, random_))) {
        step = std::min(2 * step, depth(recipe_) / 2);
      } else {
        step = std::max(step / 2, depth(recipe_) / 20);
        wander(1);
      }
    }
    ceiling_ = std::min(ceiling_, deepest_lnptmax);
    return true;
  }

  bool is_robust() {
    int passed = 0;
    for (int shake = 0; shake < shakes && 2 * passed <= shakes; ++shake)
      passed += fails(shaken(recipe_, shake_reach, random_)) ? 0 : 1;
    return 2 * passed <= shakes;
  }

  /// The descent tends to end at the edge of the failing region, so this looks for its inside.
  bool settle() {
    constexpr int attempts = 10;
    for (int attempt = 0; attempt < attempts; ++attempt) {
      if (is_robust()) return true;
      wander(5);
    }
    return false;
  }

  bool drop_what_is_spare() {
    const auto fewest_hard = static_cast<std::size_t>(std::max(1, plan_.setup.exclusive));
    bool dropped = false;
    for (Index parton = recipe_.parton_count() - 1; parton >= 0; --parton) {
      Recipe rest = recipe_.without(parton);
      if (rest.hard.size() < fewest_hard || rest.branchings.empty()) continue;
      if (plan_.sampling.at_rest && !rest.balance(plan_.sampling.least_hardness)) continue;
      if (adopt_if_failing(std::move(rest))) dropped = true;
    }
    return dropped;
  }

  /// A particle may be spare only once the emissions have moved. If nothing is dropped, nothing changes.
  bool shrink() {
    const Recipe settled = recipe_;
    constexpr int attempts = 8;
    for (int attempt = 0; attempt < attempts; ++attempt) {
      if (drop_what_is_spare()) return true;
      wander(5);
    }
    recipe_ = settled;
    return false;
  }

  const TestPlan& plan_;
  Algorithm& algorithm_;
  double ln_hard_;
  Recipe recipe_;
  Random random_;
  double ceiling_ = 0;  ///< lnptmax may not rise above it.
};

}  // namespace

std::optional<Recipe> follow_down(const TestPlan& plan, Algorithm& algorithm, Recipe failing, Random random) {
  return Descent(plan, algorithm, std::move(failing), random).run();
}

std::optional<bool> fades_as_a_power(const TestPlan& plan, Algorithm algorithm, Recipe deep, Random random) {
  return Descent(plan, algorithm, std::move(deep), random).fades();
}

}  // namespace flavjet
