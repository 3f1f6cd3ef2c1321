#include "api/steps.hpp"

#include <algorithm>

namespace flavjet {
namespace {

constexpr flavjet_step left_out{{-1, -1}, 0, 0, 0, 0, 0, {}, 0, -1};

class StepWriter {
 public:
  StepWriter(const ClusteredEvent& clustered, const ClusteredEvent& whole, std::size_t count)
      : algorithm_(clustered.settings.algorithms.front()),
        jets_(clustered.jets.front()),
        whole_(whole.jets.front()),
        trees_(algorithm_.replays_trees && !algorithm_.on_stable_jets ? &clustered.trees(0) : nullptr),
        places_(whole_.history->pseudojets.size()) {
    steps_.reserve(2 * count);
    steps_.resize(count, left_out);
    const std::vector<Particle>& particles = clustered.particles_of(0);
    for (Index i = 0; i < std::ssize(particles); ++i) describe(i, particles[i].entry);
  }

  /// FastJet counts its way to exclusive jets from the end, and for that every particle must have a step.
  void send_left_out_to_the_beam() {
    std::vector<bool> is_clustered(steps_.size());
    for (Index i = 0; i < jets_.history->particle_count; ++i) is_clustered[places_[i]] = true;
    for (int place = 0; place < std::ssize(is_clustered); ++place) {
      if (!is_clustered[place]) steps_.emplace_back(left_out).parents[0] = place;
    }
  }

  /// The distances of trees are put in C/A's units.
  void add_sequence(const Geometry& geometry) {
    const std::vector<Step>& own = jets_.history->steps;
    const double rho2 = geometry.rho2(algorithm_.definition.radius);
    if (trees_ != nullptr) {
      for (const Step& step : trees_->all_steps()) add({step.a, step.b, step.distance / rho2, step.merged});
    }
    for (const Step& step : own) {
      if (trees_ == nullptr) add(step);
      if (trees_ != nullptr && step.to_beam())
        add({step.a, the_beam, algorithm_.definition.exclusive > 0 ? step.distance : 1});
    }
    const History<FourMomentum>& whole = *whole_.history;
    std::for_each(whole.steps.begin() + std::ssize(own), whole.steps.end(), [this](const Step& step) { add(step); });
    for (const Index last : whole.jets) {
      if (algorithm_.definition.exclusive > 0) add({last, the_beam, square(whole.pseudojets[last].h)});
    }
  }

  /// Flavour dressing labels all its hard jets, which may be more than pass the cuts.
  void mark_jets(const ClusteringSetup& setup) {
    for (int jet = 0; jet < std::ssize(jets_); ++jet) {
      steps_[places_[jets_.passing[jet]]].jet = jet;
      set_flavour(steps_[places_[jets_.passing[jet]]], jets_.flavour(jet));
    }
    if (find_key(algorithm_.keys, "ptcut") == nullptr || algorithm_.on_stable_jets) return;
    JetCuts cuts = setup.cuts;
    cuts.on_hardness(setup.collider) = key_number(algorithm_.keys, "ptcut");
    for (const Index jet : jets_.history->jets) {
      if (cuts.accept(jets_.history->pseudojets[jet])) set_flavour(steps_[places_[jet]], jets_.flavours[jet]);
    }
  }

  std::vector<flavjet_step> take() { return std::move(steps_); }

 private:
  static void set_flavour(flavjet_step& step, const Flavour& flavour) {
    std::ranges::copy(flavour.net, step.flavour);
    step.has_flavour = 1;
  }

  void describe(Index i, int place) {
    flavjet_step& step = steps_[places_[i] = place];
    const bool is_past_the_jets = i >= std::ssize(jets_.flavours);
    const FourMomentum& p =
        (trees_ != nullptr && !is_past_the_jets ? trees_->pseudojets() : whole_.history->pseudojets)[i].p;
    std::tie(step.px, step.py, step.pz, step.E) = std::tie(p.px, p.py, p.pz, p.E);
    if (algorithm_.on_stable_jets || algorithm_.info->approach == Approach::labels_jets ||
        (is_past_the_jets && trees_ != nullptr))
      return;
    set_flavour(step, (is_past_the_jets ? whole_ : jets_).flavours[i]);
  }

  void add(const Step& step) {
    flavjet_step& added = steps_.emplace_back(left_out);
    added.parents[0] = places_[step.a];
    added.distance = step.distance;
    if (step.to_beam()) return;
    added.parents[1] = places_[step.b];
    describe(step.merged, static_cast<int>(steps_.size()) - 1);
  }

  const Algorithm& algorithm_;
  const Jets<FourMomentum>& jets_;
  const Jets<FourMomentum>& whole_;
  Trees<FourMomentum>* trees_;
  std::vector<int> places_;  ///< Of each pseudojet among the steps.
  std::vector<flavjet_step> steps_;
};

}  // namespace

flavjet_definition definition_of(const JetSettings& settings) {
  const Algorithm& algorithm = settings.algorithms.front();
  const bool is_ordered = algorithm.definition.base != Base::antikt && !algorithm.replays_trees;
  return {algorithm.definition.radius, int{settings.setup.collider == Collider::ee},
          int{is_ordered || settings.setup.is_exclusive()}, int{find_key(algorithm.keys, "ptcut") != nullptr},
          int{algorithm.on_stable_jets}};
}

std::vector<flavjet_step> steps_of(const ClusteredEvent& clustered, const ClusteredEvent& whole, std::size_t count) {
  const ClusteringSetup& setup = clustered.settings.setup;
  StepWriter writer(clustered, whole, count);
  if (setup.is_exclusive() || clustered.settings.algorithms.front().definition.base == Base::kt)
    writer.send_left_out_to_the_beam();
  writer.add_sequence(Geometry(setup.collider));
  writer.mark_jets(setup);
  return writer.take();
}

}  // namespace flavjet
