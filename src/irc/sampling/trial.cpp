#include "irc/sampling/trial.hpp"

#include <algorithm>
#include <bit>

namespace flavjet {
namespace {

/// In ln pt or rapidity, how near to a corner of phase space is in it.
constexpr double corner_size = 3;

/// In a corner, a z or a ratio of pt may be as small as e to the minus this.
constexpr double most_lopsided = 7;

/// Draws one trial as Sec. IV of arXiv:2306.07314 describes.
template <class Real>
class TrialDraw {
 public:
  TrialDraw(const Sampling& sampling, const EmissionClass& emissions, double lnptmax, std::uint64_t number)
      : sampling_(sampling),
        lnptmax_(lnptmax),
        random_(random_for(sampling, emissions, lnptmax, number)),
        recipe_{random_.uniform(sampling.least_radius, sampling.most_radius),
                std::sqrt(sampling.least_hardness * std::exp(lnptmax))},
        shower_(draw_hard_event()) {
    for (hard_ = shower_.partons(); !add_all(emissions); hard_ = shower_.partons()) shower_ = draw_hard_event();
  }

  Recipe recipe() && { return std::move(recipe_); }
  Trial<Real> trial() && {
    return {std::move(hard_), std::move(shower_).partons(), recipe_.radius, recipe_.resolution};
  }

 private:
  struct Lineage {
    int ancestor = -1;          ///< The hard particle that it is a collinear part of, if any.
    bool of_pair = false;       ///< It comes from a soft pair.
    bool has_radiated = false;  ///< A soft pair.
  };

  Flavour quark() {
    Flavour flavour;
    const std::size_t which = sampling_.flavours == 1 ? bottom : random_.below(quark_count);
    flavour[which] = random_.coin() ? 1 : -1;
    return flavour;
  }
  Flavour any_parton() { return random_.below(3) == 0 ? Flavour{} : quark(); }
  Flavour from_gluon() { return random_.below(4) == 0 ? Flavour{} : quark(); }
  double draw_phi() { return random_.uniform(0, two_pi); }

  Branching begin(Emission kind, Index emitter) {
    double low = 3 * lnptmax_;
    double high = lnptmax_;
    if (!recipe_.branchings.empty() && to_corner(2)) {
      const double earlier = recipe_.branchings[random_.below(recipe_.branchings.size())].lnpt;
      low = std::max(low, earlier - corner_size);
      high = std::min(high, earlier + corner_size);
    }
    return {.kind = kind, .emitter = emitter, .lnpt = random_.uniform(low, high)};
  }

  bool to_corner(std::size_t one_in) { return sampling_.favours_corners && random_.below(one_in) == 0; }
  double draw_lopsided() { return random_.uniform(0, most_lopsided); }

  /// The corners are at a wide angle, and where the pair is hard.
  double rapidity_up_to(double most, double fraction) {
    const double width = std::min(most, corner_size);
    if (to_corner(2)) return fraction * width;
    return to_corner(4) ? std::copysign(most, fraction) - fraction * width : fraction * most;
  }

  /// Starts afresh.
  Shower<Real> draw_hard_event() {
    const int count = sampling_.least_particles +
                      static_cast<int>(random_.below(sampling_.most_particles - sampling_.least_particles + 1));
    recipe_.branchings.clear();
    lineages_.clear();
    lineages_.reserve(count + highest_order);
    split_ancestor_.reset();
    for (int i = 0; i < count; ++i) lineages_.push_back({.ancestor = i});
    do {
      draw_hard_partons(count);
    } while (sampling_.at_rest && !recipe_.balance(sampling_.least_hardness));
    return {recipe_.hard, sampling_.most_hardness};
  }

  void draw_hard_partons(int count) {
    recipe_.hard.clear();
    recipe_.hard.reserve(count);
    for (int i = 0; i < count; ++i) {
      const bool pp = sampling_.collider == Collider::pp;
      const double hardness = random_.uniform(sampling_.least_hardness, sampling_.most_hardness);
      const double y = pp ? sampling_.most_rapidity * random_.uniform(-1, 1) : std::atanh(random_.uniform(-1, 1));
      recipe_.hard.push_back({pp ? hardness : hardness / std::cosh(y), y, draw_phi(), any_parton()});
    }
  }

  /// In random order, but with first whatever the nesting builds on. False if there is no room for one.
  bool add_all(const EmissionClass& emissions) {
    std::vector<Emission> order = emissions.emissions;
    for (std::size_t i = order.size(); i > 1; --i) std::swap(order[i - 1], order[random_.below(i)]);
    if (sampling_.nesting != Nesting::paper) {
      const Emission first_pair = emissions.count(Emission::IDS) > 0 ? Emission::IDS : Emission::FDS;
      std::iter_swap(order.begin(),
                     std::ranges::find(order, sampling_.nesting == Nesting::sides ? Emission::FHC : first_pair));
    }
    return std::ranges::all_of(order, [this](Emission emission) { return add(emission); });
  }

  bool add(Emission emission) {
    if (emission == Emission::IHC) return split_beam();
    if (emission == Emission::IDS) return radiate_pair_from_beam();
    constexpr int attempts = 100;
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const auto emitter = static_cast<Index>(random_.below(lineages_.size()));
      if (emission == Emission::FHC ? split(emitter) : may_radiate_pair(emitter) && radiate_pair(emitter)) return true;
    }
    return false;
  }

  bool keep(const Branching& branching, const Lineage& lineage) {
    recipe_.branchings.push_back(branching);
    shower_.add(branching);
    lineages_.insert(lineages_.end(), branching.parton_count(), lineage);
    return true;
  }

  bool split_beam() {
    Branching splitting = begin(Emission::IHC, the_beam);
    splitting.z = to_corner(2) ? std::exp(-draw_lopsided()) : random_.uniform();
    splitting.side = random_.sign();
    splitting.phi = draw_phi();
    splitting.flavour = any_parton();
    return keep(splitting, {});
  }

  bool split(Index i) {
    Branching splitting = begin(Emission::FHC, i);
    splitting.z = random_.uniform();
    if (!shower_.has_room(splitting)) return false;
    splitting.phi = draw_phi();
    splitting.flavour = shower_.partons().flavours[i].any() ? Flavour{} : from_gluon();
    if (!split_ancestor_) split_ancestor_ = lineages_[i].ancestor;
    return keep(splitting, {.ancestor = lineages_[i].ancestor, .of_pair = lineages_[i].of_pair});
  }

  /// App. A's approximate matrix element, exactly: |Δy| is exponential with rate 2, and ln(pt₁/pt₂) is |Δy| plus a
  /// Laplace variable.
  void draw_shape(Branching& pair) {
    const double gap = random_.exponential() / 2;
    const double laplace = random_.exponential();
    pair.ln_ratio = std::abs(gap + random_.sign() * laplace);
    if (to_corner(3)) pair.ln_ratio = draw_lopsided();
    pair.phi = draw_phi();
    pair.gap = random_.sign() * gap;
    pair.softer_phi = draw_phi();
  }

  bool radiate_pair_from_beam() {
    Branching pair = begin(Emission::IDS, the_beam);
    pair.flavour = -from_gluon();
    pair.y = rapidity_up_to(std::log(sampling_.most_hardness / std::exp(pair.lnpt)), random_.uniform(-1, 1));
    draw_shape(pair);
    return keep(pair, {.of_pair = true});
  }

  bool may_radiate_pair(Index i) const {
    const Lineage& own = lineages_[i];
    if (sampling_.nesting == Nesting::soft && std::ranges::any_of(lineages_, &Lineage::of_pair)) return own.of_pair;
    if (own.ancestor < 0) return false;
    if (sampling_.nesting == Nesting::sides) return own.ancestor == split_ancestor_ && !own.has_radiated;
    return own.has_radiated || std::ranges::none_of(lineages_, [&](const Lineage& other) {
             return other.ancestor == own.ancestor && other.has_radiated;
           });
  }

  bool radiate_pair(Index i) {
    Branching pair = begin(Emission::FDS, i);
    pair.y = rapidity_up_to(std::log(shower_.pt(i) / std::exp(pair.lnpt)), random_.uniform());
    draw_shape(pair);
    if (!shower_.has_room(pair)) return false;
    pair.flavour = -from_gluon();
    lineages_[i].has_radiated = true;
    return keep(pair, {.of_pair = true});
  }

  const Sampling& sampling_;
  double lnptmax_;
  Random random_;
  Recipe recipe_;
  std::vector<Lineage> lineages_;
  std::optional<int> split_ancestor_;  ///< Of the first FHC splitting.
  Shower<Real> shower_;
  Partons<Real> hard_;
};

}  // namespace

Random random_for(const Sampling& sampling, const EmissionClass& emissions, double lnptmax, std::uint64_t number) {
  std::uint64_t class_code = 1;
  for (const Emission emission : emissions.emissions)
    class_code = 4 * class_code + static_cast<std::uint64_t>(emission);
  return {sampling.seed, class_code, std::bit_cast<std::uint64_t>(lnptmax), number};
}

template <class Real>
Trial<Real> draw_trial(const Sampling& sampling, const EmissionClass& emissions, double lnptmax, std::uint64_t number) {
  return TrialDraw<Real>(sampling, emissions, lnptmax, number).trial();
}

Recipe draw_recipe(const Sampling& sampling, const EmissionClass& emissions, double lnptmax, std::uint64_t number) {
  return TrialDraw<dd_real>(sampling, emissions, lnptmax, number).recipe();
}

template <class Real>
std::optional<Trial<Real>> build_trial(const Sampling& sampling, const Recipe& recipe) {
  Shower<Real> shower(recipe.hard, sampling.most_hardness);
  Partons<Real> hard = shower.partons();
  for (const Branching& branching : recipe.branchings) {
    if (!shower.has_room(branching)) return std::nullopt;
    shower.add(branching);
  }
  return Trial<Real>{std::move(hard), std::move(shower).partons(), recipe.radius, recipe.resolution};
}

template Trial<dd_real> draw_trial(const Sampling&, const EmissionClass&, double, std::uint64_t);
template Trial<qd_real> draw_trial(const Sampling&, const EmissionClass&, double, std::uint64_t);
template std::optional<Trial<dd_real>> build_trial(const Sampling&, const Recipe&);
template std::optional<Trial<qd_real>> build_trial(const Sampling&, const Recipe&);

}  // namespace flavjet
