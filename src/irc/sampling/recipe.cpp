#include "irc/sampling/recipe.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "event/momentum.hpp"

namespace flavjet {

EmissionClass Recipe::emission_class() const {
  EmissionClass found;
  for (const Branching& branching : branchings) found.emissions.push_back(branching.kind);
  std::ranges::sort(found.emissions);
  return found;
}

double Recipe::lnptmax() const { return std::ranges::max(branchings, {}, &Branching::lnpt).lnpt; }
double Recipe::lnptmin() const { return std::ranges::min(branchings, {}, &Branching::lnpt).lnpt; }

Index Recipe::parton_count() const {
  auto count = static_cast<Index>(hard.size());
  for (const Branching& branching : branchings) count += branching.parton_count();
  return count;
}

Recipe Recipe::without(Index parton) const {
  Recipe rest{radius, resolution};
  std::vector<Index> renumbered;
  Index next = 0;
  for (const HardParton& one : hard) {
    const bool stays = std::ssize(renumbered) != parton;
    if (stays) rest.hard.push_back(one);
    renumbered.push_back(stays ? next++ : nobody);
  }
  for (Branching branching : branchings) {
    if (branching.emitter != the_beam) branching.emitter = renumbered[branching.emitter];
    const auto offset = parton - std::ssize(renumbered);
    const bool stays = branching.emitter != nobody && (offset < 0 || offset >= branching.parton_count());
    if (stays) rest.branchings.push_back(branching);
    for (Index i = 0; i < branching.parton_count(); ++i) renumbered.push_back(stays ? next++ : nobody);
  }
  return rest;
}

bool Recipe::balance(double least_energy) {
  if (hard.size() < 2) return false;
  FourMomentum recoil{};
  for (const HardParton& parton : std::span(hard).first(hard.size() - 1))
    recoil = recoil + -parton.pt * FourMomentum{std::cos(parton.phi), std::sin(parton.phi), std::sinh(parton.y), 0};
  hard.back() = {recoil.pt(), std::asinh(recoil.pz / recoil.pt()), recoil.phi(), hard.back().flavour};
  // Two have the same energy, which rounding must not put below the least.
  return hard.size() == 2 || recoil.modulus() >= least_energy;
}

}  // namespace flavjet
