#include "irc/trial.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>

#include "irc/random.hpp"

namespace flavjet {
namespace {

template <class Real>
LightCone<Real> massless(double pt, double y, double phi) {
  const Real px = pt * std::cos(phi);
  const Real py = pt * std::sin(phi);
  const Real plus = pt * std::exp(y);
  return {px, py, plus, (sqr(px) + sqr(py)) / plus};
}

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

/// A massless parton by its place relative to an axis.
struct AboutAxis {
  double pt;
  double y;
  double phi;
};

/// Builds one trial as Sec. IV of arXiv:2306.07314 describes. Every choice is made in doubles.
template <class Real>
class TrialBuilder {
 public:
  TrialBuilder(const Sampling& sampling, double lnptmax, Random random)
      : sampling_(sampling), lnptmax_(lnptmax), random_(random) {}

  Trial<Real> build(const EmissionClass& emissions) {
    Trial<Real> trial;
    trial.radius = random_.uniform(sampling_.least_radius, sampling_.most_radius);
    trial.resolution = std::sqrt(sampling_.least_hardness * std::exp(lnptmax_));
    do {
      partons_ = {};
      lineages_.clear();
      split_ancestor_.reset();
      add_hard_particles();
      trial.hard = partons_;
    } while (!std::ranges::all_of(in_order(emissions), [this](Emission emission) { return add(emission); }));
    trial.with_emissions = std::move(partons_);
    return trial;
  }

 private:
  struct Lineage {
    int ancestor = -1;          ///< The hard particle that it is a collinear part of, if any.
    bool of_pair = false;       ///< It comes from a soft pair.
    bool has_radiated = false;  ///< A soft pair.
    /// It may not be deflected by more. Throwing one quark of a collinear soft pair out of the jet is no soft or
    /// collinear limit of QCD, and would fail every algorithm.
    double widest_angle = 1;
  };

  void add_parton(const LightCone<Real>& p, const Flavour& flavour, const Lineage& lineage) {
    partons_.momenta.push_back(p);
    partons_.flavours.push_back(flavour);
    lineages_.push_back(lineage);
  }

  Flavour quark() {
    Flavour flavour;
    const std::size_t which = sampling_.flavours == 1 ? bottom : random_.below(quark_count);
    flavour[which] = random_.coin() ? 1 : -1;
    return flavour;
  }
  Flavour any_parton() { return random_.below(3) == 0 ? Flavour{} : quark(); }
  Flavour from_gluon() { return random_.below(4) == 0 ? Flavour{} : quark(); }
  double draw_pt() { return std::exp(random_.uniform(3 * lnptmax_, lnptmax_)); }
  double draw_phi() { return random_.uniform(0, two_pi); }

  void add_hard_particles() {
    const int count = sampling_.least_particles +
                      static_cast<int>(random_.below(sampling_.most_particles - sampling_.least_particles + 1));
    for (int i = 0; i < count; ++i) {
      const bool pp = sampling_.collider == Collider::pp;
      const double hardness = random_.uniform(sampling_.least_hardness, sampling_.most_hardness);
      const double y = pp ? sampling_.most_rapidity * random_.uniform(-1, 1) : std::atanh(random_.uniform(-1, 1));
      const double phi = draw_phi();
      add_parton(massless<Real>(pp ? hardness : hardness / std::cosh(y), y, phi), any_parton(), {.ancestor = i});
    }
  }

  /// At random, but with first whatever the nesting builds on.
  std::vector<Emission> in_order(const EmissionClass& emissions) {
    std::vector<Emission> order = emissions.emissions;
    for (std::size_t i = order.size(); i > 1; --i) std::swap(order[i - 1], order[random_.below(i)]);
    if (sampling_.nesting != Nesting::paper) {
      const Emission first_pair = emissions.count(Emission::IDS) > 0 ? Emission::IDS : Emission::FDS;
      std::iter_swap(order.begin(),
                     std::ranges::find(order, sampling_.nesting == Nesting::sides ? Emission::FHC : first_pair));
    }
    return order;
  }

  /// False if no parton has the room for it.
  bool add(Emission emission) {
    if (emission == Emission::IHC) return split_beam();
    if (emission == Emission::IDS) return radiate_pair_from_beam();
    constexpr int attempts = 100;
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const std::size_t emitter = random_.below(lineages_.size());
      if (emission == Emission::FHC ? split(emitter) : may_radiate_pair(emitter) && radiate_pair(emitter)) return true;
    }
    return false;
  }

  bool split_beam() {
    const double pt = draw_pt();
    const double y = std::log(2 * random_.uniform() * sampling_.most_hardness / pt);
    const double side = random_.sign();
    const double phi = draw_phi();
    add_parton(massless<Real>(pt, side * y, phi), any_parton(), {});
    return true;
  }

  bool split(std::size_t i) {
    const double kt = draw_pt();
    const double z = random_.uniform();
    if (kt > lineages_[i].widest_angle * z * (1 - z) * rounded(partons_.momenta[i]).pt()) return false;
    const double phi = draw_phi();
    const Real around = kt * std::cos(phi);
    const Real along_beam = kt * std::sin(phi);
    const EmitterFrame<Real> frame(partons_.momenta[i]);
    const Real share = z * frame.pt;

    const Flavour radiated = partons_.flavours[i].any() ? Flavour{} : from_gluon();
    if (radiated.any()) partons_.flavours[i] = -radiated;
    partons_.momenta[i] = frame.momentum(frame.pt - share, -around, -along_beam);
    Lineage lineage = lineages_[i];
    lineage.has_radiated = false;
    if (!split_ancestor_) split_ancestor_ = lineage.ancestor;
    add_parton(frame.momentum(share, around, along_beam), radiated, lineage);
    return true;
  }

  /// App. A's approximate matrix element, exactly: |Δy| is exponential with rate 2, and ln(pt₁/pt₂) is |Δy| plus a
  /// Laplace variable. The harder of the two has the given pt and y.
  std::array<AboutAxis, 2> draw_pair(double pt, double y) {
    const double gap = random_.exponential() / 2;
    const double laplace = random_.exponential();
    const double ln_ratio = gap + random_.sign() * laplace;
    return {{{pt, y, draw_phi()}, {pt * std::exp(-std::abs(ln_ratio)), y + random_.sign() * gap, draw_phi()}}};
  }

  bool radiate_pair_from_beam() {
    const double pt = draw_pt();
    Flavour flavour = from_gluon();
    for (const AboutAxis& parton : draw_pair(pt, std::log(sampling_.most_hardness / pt) * random_.uniform(-1, 1))) {
      add_parton(massless<Real>(parton.pt, parton.y, parton.phi), flavour = -flavour, {.of_pair = true});
    }
    return true;
  }

  bool may_radiate_pair(std::size_t i) const {
    const Lineage& own = lineages_[i];
    if (sampling_.nesting == Nesting::soft && std::ranges::any_of(lineages_, &Lineage::of_pair)) return own.of_pair;
    if (own.ancestor < 0) return false;
    if (sampling_.nesting == Nesting::sides) return own.ancestor == split_ancestor_ && !own.has_radiated;
    return own.has_radiated || std::ranges::none_of(lineages_, [&](const Lineage& other) {
             return other.ancestor == own.ancestor && other.has_radiated;
           });
  }

  /// The pair can be hard and collinear, so its emitter gives up the momentum.
  bool radiate_pair(std::size_t i) {
    const double hardness = rounded(partons_.momenta[i]).pt();
    const double pt = draw_pt();
    const auto pair = draw_pair(pt, random_.uniform() * std::log(hardness / pt));
    const double left = hardness - pair[0].pt * std::cosh(pair[0].y) - pair[1].pt * std::cosh(pair[1].y);
    if (pair[0].pt + pair[1].pt > lineages_[i].widest_angle * left) return false;

    const EmitterFrame<Real> frame(partons_.momenta[i]);
    std::array<Real, 3> emitter{frame.pt, 0.0, 0.0};
    Flavour flavour = from_gluon();
    for (const auto& [kt, y, phi] : pair) {
      const std::array<Real, 3> p{kt * std::sinh(y), kt * std::cos(phi), kt * std::sin(phi)};
      for (std::size_t axis = 0; axis < p.size(); ++axis) emitter[axis] -= p[axis];
      add_parton(frame.momentum(p[0], p[1], p[2]), flavour = -flavour,
                 {.of_pair = true, .widest_angle = std::min(1.0, 2 * std::exp(-y))});
    }
    partons_.momenta[i] = frame.momentum(emitter[0], emitter[1], emitter[2]);
    lineages_[i].has_radiated = true;
    return true;
  }

  const Sampling& sampling_;
  double lnptmax_;
  Random random_;
  Partons<Real> partons_;
  std::vector<Lineage> lineages_;
  std::optional<int> split_ancestor_;  ///< Of the first FHC splitting.
};

}  // namespace

template <class Real>
Trial<Real> draw_trial(const Sampling& sampling, const EmissionClass& emissions, double lnptmax, std::uint64_t number) {
  std::uint64_t class_code = 1;
  for (const Emission emission : emissions.emissions)
    class_code = 4 * class_code + static_cast<std::uint64_t>(emission);
  const Random random{sampling.seed, class_code, std::bit_cast<std::uint64_t>(lnptmax), number};
  return TrialBuilder<Real>(sampling, lnptmax, random).build(emissions);
}

template Trial<dd_real> draw_trial(const Sampling&, const EmissionClass&, double, std::uint64_t);
template Trial<qd_real> draw_trial(const Sampling&, const EmissionClass&, double, std::uint64_t);

}  // namespace flavjet
