#include "explain/display.hpp"

#include <algorithm>
#include <array>

namespace flavjet {
namespace {

double apart(double phi, double other) { return std::abs(std::remainder(phi - other, two_pi)); }

/// How far in φ a jet's region goes from its axis.
double azimuthal_reach(const Explanation& explanation, const Account& account, const ExplainedJet& jet) {
  const JetDefinition& definition = account.algorithm.definition;
  double reach = definition.radius;
  if (!explanation.geometry.is_pp()) {
    const double sine = std::sin(jet.p.theta());
    const bool holds_pole = definition.exclusive > 0 || reach >= pi / 2 || std::sin(reach) >= sine;
    reach = holds_pole ? pi : std::asin(std::sin(reach) / sine);
  }
  for (const Index i : jet.constituents) {
    reach = std::max(reach, apart(explanation.event.particles[i].p.phi(), jet.p.phi()) + next_to);
  }
  return std::min(reach, pi);
}

/// Where an axis of φ should begin, within π of 0, so that its ends cut through as little of the jets as they can.
/// It is 0 if that cuts none.
double lowest_azimuth(const Explanation& explanation) {
  constexpr int steps = 60;
  constexpr double margin = 0.1;
  // 0, then ever further to either side, so that the first of equals is the nearest.
  const auto candidate = [](int n) { return (n % 2 == 0 ? n : -n - 1) * pi / steps; };
  std::array<double, steps> harm{};
  for (const Account& account : explanation.accounts) {
    for (const ExplainedJet& jet : account.jets) {
      const double reach = azimuthal_reach(explanation, account, jet) + margin;
      for (int n = 0; n < steps; ++n) {
        const double depth = std::max(0.0, reach - apart(candidate(n), jet.p.phi()));
        harm[n] += explanation.geometry.hardness(jet.p) * square(depth);
      }
    }
  }
  return candidate(static_cast<int>(std::ranges::min_element(harm) - harm.begin()));
}

/// Wide enough for the jets and the flavoured particles, except those all but along the beam.
Axis polar_axis(const Explanation& explanation) {
  if (!explanation.geometry.is_pp()) return {0, pi, false, "polar angle \u03b8 [rad]"};
  double widest = 3;
  for (std::size_t i = 0; i < explanation.flavours.size(); ++i) {
    const double y = std::abs(explanation.event.particles[i].p.rapidity());
    if (explanation.flavours[i].any() && y < 6) widest = std::max(widest, y + 0.4);
  }
  for (const Account& account : explanation.accounts) {
    for (const ExplainedJet& jet : account.jets)
      widest = std::max(widest, std::min(std::abs(jet.p.rapidity()) + 0.7, 8.0));
  }
  return {-widest, widest, false, "rapidity y"};
}

struct Interval {
  double size() const { return high - low; }
  void include(double middle, double reach) { *this = {std::min(low, middle - reach), std::max(high, middle + reach)}; }
  void widen_to(double least) { include((low + high) / 2, least / 2); }

  double low = infinity;
  double high = -infinity;
};

/// Leaves the window as it is if the particles and jets fill most of φ.
void fit_to_particles(const Explanation& explanation, Window& window) {
  constexpr double margin = 0.3;
  Interval polar;
  Interval around;
  const auto include = [&](const FourMomentum& p, double polar_reach, double reach) {
    const double place = explanation.geometry.is_pp() ? p.rapidity() : p.theta();
    if (place < window.polar.low || place > window.polar.high) return;
    polar.include(place, polar_reach + margin);
    around.include(p.phi() - two_pi * std::floor((p.phi() - window.around.low) / two_pi), reach + margin);
  };
  for (const Particle& particle : explanation.event.particles) include(particle.p, 0, 0);
  for (const Account& account : explanation.accounts) {
    for (const ExplainedJet& jet : account.jets)
      include(jet.p, account.algorithm.definition.radius, azimuthal_reach(explanation, account, jet));
  }
  if (around.size() <= 0) return;
  polar.widen_to(around.size());
  around.widen_to(std::max(polar.size() / 2, 1.0));
  polar.widen_to(around.size());
  if (around.size() > 0.8 * two_pi) return;
  if (!explanation.geometry.is_pp()) polar = {std::max(polar.low, 0.0), std::min(polar.high, pi)};
  window = {{polar.low, polar.high, false, window.polar.label}, {around.low, around.high}};
}

}  // namespace

Window display_window(const Explanation& explanation) {
  constexpr std::size_t few = 12;
  const double lowest = lowest_azimuth(explanation);
  Window window{polar_axis(explanation), {lowest, lowest + two_pi}};
  if (explanation.event.particles.size() <= few) fit_to_particles(explanation, window);
  const bool wraps = window.around.low < 0 || window.around.high > two_pi;
  window.around.label = wraps ? "azimuth \u03c6 [rad], modulo 2\u03c0" : "azimuth \u03c6 [rad]";
  return window;
}

}  // namespace flavjet
