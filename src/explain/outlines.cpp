#include "explain/display.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flavjet {
namespace {

constexpr double cell = 1;  // Pixels.

double in_first_turn(double phi) { return phi - two_pi * std::floor(phi / two_pi); }

struct Region {
  Pseudojet<FourMomentum> axis;
  std::vector<Pseudojet<FourMomentum>> constituents;
  double extent2 = 0;  ///< No place further from the axis is in it.
};

class Territory {
 public:
  Territory(const Explanation& explanation, const Account& account) : geometry_(explanation.geometry) {
    const JetDefinition& definition = account.algorithm.definition;
    const bool has_radius = geometry_.is_pp() || definition.exclusive == 0;
    radius2_ = has_radius ? geometry_.rho2(definition.radius) : infinity;
    constexpr std::size_t most_jets = 200;  // More could not be told apart.
    constexpr std::size_t most_constituents = 500;
    for (const ExplainedJet& jet : account.jets) {
      Region region{geometry_.pseudojet(jet.p), {}, radius2_};
      for (const Index i : jet.constituents)
        region.constituents.push_back(geometry_.pseudojet(explanation.event.particles[i].p));
      std::ranges::sort(region.constituents, std::greater{}, &Pseudojet<FourMomentum>::h);
      region.constituents.resize(std::min(region.constituents.size(), most_constituents));
      for (const auto& constituent : region.constituents) {
        region.extent2 =
            std::max(region.extent2, square(std::sqrt(geometry_.delta2(constituent, region.axis)) + next_to));
      }
      if (regions_.size() < most_jets) regions_.push_back(std::move(region));
    }
  }

  Index owner(double polar, double phi) const {
    const std::array direction{std::sin(polar) * std::cos(phi), std::sin(polar) * std::sin(phi), std::cos(polar)};
    const Pseudojet<FourMomentum> place{{}, 1, geometry_.is_pp() ? std::array{polar, phi, 0.0} : direction};
    Index found = nobody;
    double least = infinity;
    for (Index jet = 0; jet < std::ssize(regions_); ++jet) {
      const double from_axis = geometry_.delta2(place, regions_[jet].axis);
      if (from_axis > regions_[jet].extent2) continue;
      double nearest = infinity;
      for (const auto& constituent : regions_[jet].constituents)
        nearest = std::min(nearest, geometry_.delta2(place, constituent));
      if (nearest < least && (from_axis < radius2_ || nearest < square(next_to))) {
        least = nearest;
        found = jet;
      }
    }
    return found;
  }

 private:
  Geometry geometry_;
  double radius2_ = 0;
  std::vector<Region> regions_;
};

}  // namespace

std::vector<Outline> jet_outlines(const Explanation& explanation, const Account& account, const Axes& axes) {
  const Territory territory(explanation, account);
  const auto columns = static_cast<int>(axes.box.width / cell);
  const auto rows = static_cast<int>(axes.box.height / cell);
  std::vector<Outline> outlines(account.jets.size());
  std::vector<Index> above;
  for (int row = 0; row < rows; ++row) {
    std::vector<Index> owners(columns);
    for (int column = 0; column < columns; ++column) {
      owners[column] = territory.owner(axes.x.low + (axes.x.high - axes.x.low) * (column + 0.5) / columns,
                                       in_first_turn(axes.y.high - (axes.y.high - axes.y.low) * (row + 0.5) / rows));
    }
    // Calls draw(jet, left, width) for each run of cells for which `of` gives the same jet.
    const auto for_each_run = [&](auto of, auto draw) {
      for (int begin = 0, end = 0; begin < columns; begin = end) {
        while (end < columns && of(end) == of(begin)) ++end;
        if (of(begin) != nobody) draw(outlines[of(begin)], axes.box.left + begin * cell, (end - begin) * cell);
      }
    };
    const double top = axes.box.top + row * cell;
    for_each_run([&](int column) { return owners[column]; },
                 [&](Outline& outline, double left, double width) {
                   outline.inside += fmt::format("M{:g} {:g}h{:g}v{:g}h{:g}z", left, top, width, cell, -width);
                   outline.edge += fmt::format("M{0:g} {1:g}v{2:g}M{3:g} {1:g}v{2:g}", left, top, cell, left + width);
                 });
    if (row > 0) {
      const auto draw_edge = [&](Outline& outline, double left, double width) {
        outline.edge += fmt::format("M{:g} {:g}h{:g}", left, top, width);
      };
      for (const std::vector<Index>* side : {&above, &owners}) {
        for_each_run([&](int column) { return above[column] != owners[column] ? (*side)[column] : nobody; }, draw_edge);
      }
    }
    above = std::move(owners);
  }
  return outlines;
}

}  // namespace flavjet
