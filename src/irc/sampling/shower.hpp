#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "irc/sampling/light_cone.hpp"
#include "irc/sampling/recipe.hpp"

namespace flavjet {

template <class Real>
struct Partons {
  std::vector<LightCone<Real>> momenta;
  std::vector<Flavour> flavours;
};

/// Axes for the radiation of a massless parton, in the frame where its rapidity is 0. Adding angles to its y and φ
/// instead would throw backward emissions to absurd rapidities.
template <class Real>
struct EmitterFrame {
  explicit EmitterFrame(const LightCone<Real>& p)
      : pt(sqrt(sqr(p.px) + sqr(p.py))), cos_phi(p.px / pt), sin_phi(p.py / pt), boost(p.plus / pt) {}

  /// A massless momentum from its components along the emitter, around the beam and along the beam.
  LightCone<Real> momentum(const Real& along, const Real& around, const Real& z) const {
    const Real energy = sqrt(sqr(along) + sqr(around) + sqr(z));
    return {along * cos_phi - around * sin_phi, along * sin_phi + around * cos_phi, (energy + z) * boost,
            (energy - z) / boost};
  }

  Real pt;
  Real cos_phi;
  Real sin_phi;
  Real boost;
};

/// Turns coordinates into momenta, one branching at a time (Sec. IV of arXiv:2306.07314).
template <class Real>
class Shower {
 public:
  Shower(const std::vector<HardParton>& hard, double beam_energy) : beam_energy_(beam_energy) {
    const std::size_t most = hard.size() + highest_order;
    partons_.momenta.reserve(most);
    partons_.flavours.reserve(most);
    widest_angles_.reserve(most);
    for (const auto& [pt, y, phi, flavour] : hard) add_parton(massless({pt, y, phi}), flavour);
  }

  const Partons<Real>& partons() const& { return partons_; }
  Partons<Real> partons() && { return std::move(partons_); }
  double pt(Index i) const { return rounded(partons_.momenta[i]).pt(); }

  /// Whether the emitter can spare the momentum. That depends on no azimuth and no flavour.
  bool has_room(const Branching& branching) const {
    const double kt = std::exp(branching.lnpt);
    if (branching.kind == Emission::IHC) return true;
    if (branching.kind == Emission::IDS) return std::abs(branching.y) <= std::log(beam_energy_ / kt);
    const Index i = branching.emitter;
    if (branching.kind == Emission::FHC) return kt <= widest_angles_[i] * branching.z * (1 - branching.z) * pt(i);
    const auto [harder, softer] = pair_of(branching);
    const double left = pt(i) - harder.pt * std::cosh(harder.y) - softer.pt * std::cosh(softer.y);
    return harder.pt + softer.pt <= widest_angles_[i] * left;
  }

  void add(const Branching& branching) {
    switch (branching.kind) {
      case Emission::FHC: return split(branching);
      case Emission::IHC: return split_beam(branching);
      case Emission::FDS: return radiate_pair(branching);
      case Emission::IDS: return radiate_pair_from_beam(branching);
    }
  }

 private:
  /// A massless parton by its place relative to an axis.
  struct AboutAxis {
    double pt;
    double y;
    double phi;
  };

  static LightCone<Real> massless(const AboutAxis& parton) {
    const Real px = parton.pt * std::cos(parton.phi);
    const Real py = parton.pt * std::sin(parton.phi);
    const Real plus = parton.pt * std::exp(parton.y);
    return {px, py, plus, (sqr(px) + sqr(py)) / plus};
  }

  static std::array<AboutAxis, 2> pair_of(const Branching& pair) {
    const double pt = std::exp(pair.lnpt);
    return {{{pt, pair.y, pair.phi}, {pt * std::exp(-pair.ln_ratio), pair.y + pair.gap, pair.softer_phi}}};
  }

  void add_parton(const LightCone<Real>& p, const Flavour& flavour, double widest_angle = 1) {
    partons_.momenta.push_back(p);
    partons_.flavours.push_back(flavour);
    widest_angles_.push_back(widest_angle);
  }

  void split(const Branching& splitting) {
    const Index i = splitting.emitter;
    const double kt = std::exp(splitting.lnpt);
    const Real around = kt * std::cos(splitting.phi);
    const Real along_beam = kt * std::sin(splitting.phi);
    const EmitterFrame<Real> frame(partons_.momenta[i]);
    const Real share = splitting.z * frame.pt;
    if (splitting.flavour.any()) partons_.flavours[i] = -splitting.flavour;
    partons_.momenta[i] = frame.momentum(frame.pt - share, -around, -along_beam);
    add_parton(frame.momentum(share, around, along_beam), splitting.flavour, widest_angles_[i]);
  }

  void split_beam(const Branching& splitting) {
    const double pt = std::exp(splitting.lnpt);
    const double y = std::log(2 * splitting.z * beam_energy_ / pt);
    add_parton(massless({pt, splitting.side * y, splitting.phi}), splitting.flavour);
  }

  /// The pair can be hard and collinear, so its emitter gives up the momentum.
  void radiate_pair(const Branching& pair) {
    const EmitterFrame<Real> frame(partons_.momenta[pair.emitter]);
    std::array<Real, 3> emitter{frame.pt, 0.0, 0.0};
    Flavour flavour = pair.flavour;
    for (const auto& [kt, y, phi] : pair_of(pair)) {
      const std::array<Real, 3> p{kt * std::sinh(y), kt * std::cos(phi), kt * std::sin(phi)};
      for (std::size_t axis = 0; axis < p.size(); ++axis) emitter[axis] -= p[axis];
      add_parton(frame.momentum(p[0], p[1], p[2]), flavour, std::min(1.0, 2 * std::exp(-y)));
      flavour = -flavour;
    }
    partons_.momenta[pair.emitter] = frame.momentum(emitter[0], emitter[1], emitter[2]);
  }

  void radiate_pair_from_beam(const Branching& pair) {
    const auto [harder, softer] = pair_of(pair);
    add_parton(massless(harder), pair.flavour);
    add_parton(massless(softer), -pair.flavour);
  }

  double beam_energy_;
  Partons<Real> partons_;
  /// A parton may not be deflected by more. Throwing one quark of a collinear soft pair out of the jet is no soft or
  /// collinear limit of QCD, and would fail every algorithm.
  std::vector<double> widest_angles_;
};

}  // namespace flavjet
