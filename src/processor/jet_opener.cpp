#include "processor/jet_opener.hpp"

#include <fmt/format.h>

#include "base/text.hpp"

namespace flavjet {

std::vector<OpenJet>& JetOpener::open(std::size_t algorithm, const Jets<FourMomentum>& jets) {
  opened_.resize(algorithms_.size());
  Opened& opened = opened_[algorithm];
  if (opened.jets.size() == jets.size()) return opened.jets;

  const Algorithm& owner = algorithms_[algorithm];
  Trees<FourMomentum>& trees = trees_.of(jets.history, owner.definition.base, Geometry(setup_.collider), setup_.engine);
  const std::vector<Flavour>* flavours = owner.branches == Branches::as_merged ? &jets.flavours : nullptr;
  if (owner.branches == Branches::summed) {
    std::vector<Flavour>& sums = opened.sums = jets.flavours;
    for (const Index jet : jets.passing) {
      trees.for_each_step(jet,
                          [&](const Step& step) { sums[step.merged] = add(sums[step.a], sums[step.b], owner.scheme); });
    }
    flavours = &sums;
  }
  const double radius = setup_.radius_for_grooming(owner.definition);
  opened.jets.reserve(jets.size());
  for (const Index jet : jets.passing) opened.jets.emplace_back(trees, jet, radius, setup_.soft_drop, flavours);
  return opened.jets;
}

std::string lack_of_branch_flavours(const std::vector<Algorithm>& algorithms) {
  std::vector<std::string> names;
  bool some_are_stable = false;
  for (const Algorithm& algorithm : algorithms) {
    if (algorithm.branches != Branches::no_value) continue;
    names.push_back(quote(algorithm.name));
    some_are_stable = some_are_stable || algorithm.on_stable_jets;
  }
  if (names.empty()) return {};
  return fmt::format("{} {} no flavour to the branches inside a jet; -a ifn:tree=ca does{}", list_choices(names, "and"),
                     names.size() == 1 ? "gives" : "give",
                     some_are_stable ? ", on its own jets and not on stable ones" : "");
}

}  // namespace flavjet
