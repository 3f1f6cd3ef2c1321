#include "shapes/open_jet.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace flavjet {

const std::vector<Splitting>& OpenJet::splittings() {
  if (splittings_) return *splittings_;
  trees_.grow(jet_);
  const std::vector<Place>& places = trees_.pseudojets();
  std::vector<Splitting>& found = splittings_.emplace();
  constexpr std::size_t usual = 12;
  found.reserve(usual);
  Index harder = jet_;
  while (!trees_.is_particle(harder)) {
    Index softer = nobody;
    std::tie(harder, softer) = branches_of(harder);
    const double angle = delta(places[harder], places[softer]);
    found.push_back({.z = softer_fraction(places[harder].h, places[softer].h),
                     .delta = angle,
                     .kt = places[softer].h * angle,
                     .threshold = soft_drop_.threshold(angle, radius_),
                     .harder = branch(harder),
                     .softer = branch(softer)});
  }
  return found;
}

std::vector<ListedBranch> OpenJet::tree() {
  trees_.grow(jet_);
  std::vector<ListedBranch> listed;
  for (std::vector<Index> order{jet_}; listed.size() < order.size();) {
    const Index i = order[listed.size()];
    if (trees_.is_particle(i)) {
      listed.push_back({branch(i), i});
      continue;
    }
    const auto next = static_cast<Index>(order.size());
    listed.push_back({branch(i), nobody, next, next + 1});
    const auto [harder, softer] = branches_of(i);
    order.insert(order.end(), {harder, softer});
  }
  return listed;
}

const Splitting* OpenJet::prongs() {
  const auto stop = std::ranges::find_if(splittings(), [](const Splitting& one) { return one.z > one.threshold; });
  return stop == splittings().end() ? nullptr : &*stop;
}

const FourMomentum& OpenJet::groomed() {
  const std::vector<Splitting>& all = splittings();
  const std::size_t dropped = prongs() == nullptr ? all.size() : prongs() - all.data();
  return dropped == 0 ? trees_.pseudojets()[jet_].p : all[dropped - 1].harder.p;
}

std::optional<double> OpenJet::angularity(double a, Axis axis) {
  const Place& centre = axis == Axis::winner ? winner() : trees_.pseudojets()[jet_];
  double sum = 0;
  double hardness = 0;
  trees_.for_each_particle(jet_, [&](Index i) {
    const Place& particle = trees_.pseudojets()[i];
    const double x = delta(particle, centre) / radius_;
    sum += particle.h * (a == 0.5 ? std::sqrt(x) : power(x, a));
    hardness += particle.h;
  });
  return hardness > 0 ? std::optional(sum / hardness) : std::nullopt;
}

Branch OpenJet::branch(Index i) const {
  return {trees_.pseudojets()[i].p, flavours_.empty() ? std::nullopt : std::optional(flavours_[i])};
}

std::pair<Index, Index> OpenJet::branches_of(Index sum) const {
  const std::vector<Place>& places = trees_.pseudojets();
  // Equally hard branches go by their momenta, so that the choice does not depend on the engine or the input's order.
  const auto rank = [&](Index i) { return std::tie(places[i].h, places[i].p.px, places[i].p.py, places[i].p.pz); };
  const Step& step = trees_.step_that_made(sum);
  return rank(step.a) > rank(step.b) ? std::pair(step.a, step.b) : std::pair(step.b, step.a);
}

double OpenJet::delta(const Place& a, const Place& b) const {
  const double root = std::sqrt(trees_.geometry().delta2(a, b));
  return trees_.geometry().is_pp() ? root : 2 * std::asin(std::min(root / 2, 1.0));  // In e+e- the root is the chord.
}

const OpenJet::Place& OpenJet::winner() {
  if (winner_) return *winner_;
  std::vector<Place> particles;
  trees_.for_each_particle(jet_, [&](Index i) { particles.push_back(trees_.pseudojets()[i]); });
  double half = 0;
  for (const Place& particle : particles) half += particle.h / 2;
  const auto antikt = [](double h) { return 1 / std::max(h * h, 1e-200); };
  // Whatever has more than half of the jet can no longer lose.
  const auto is_open = [half](const Winner& harder, const Winner& softer) { return harder.h + softer.h <= half; };
  const auto hardest = std::ranges::max_element(particles, {}, &Place::h);
  if (hardest->h > half) return winner_.emplace(*hardest);
  return winner_.emplace(particles[winning_particle(particles, trees_.geometry(), trees_.engine(), antikt, is_open)]);
}

}  // namespace flavjet
