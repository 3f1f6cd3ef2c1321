// From flavjet's steps to a ClusterSequence. Include <flavjet/fastjet.hpp>; nothing here is for programs to use.
#pragma once

#include <fastjet/ClusterSequence.hh>
#include <fastjet/ClusterSequenceStructure.hh>
#include <flavjet/flavjet.hpp>
#include <string>
#include <utility>
#include <vector>

namespace flavjet::detail {

/// The jets would be in GeV, and their branches not.
inline constexpr const char* no_units =
    "PseudoJets keep their own unit, so leave out --units, and give any cuts in that unit";

/// One for each element of the sequence's history.
struct Steps : fastjet::ClusterSequence::Extras {
  explicit Steps(std::vector<flavjet_step> steps) : all(std::move(steps)) {}
  std::string description() const override { return "flavjet's flavours"; }

  std::vector<flavjet_step> all;
};

inline fastjet::PseudoJet momentum_of(const flavjet_step& step) { return {step.px, step.py, step.pz, step.E}; }

inline Flavour flavour_of(const flavjet_step& step) {
  if (step.has_flavour == 0) {
    throw Error(
        "this pseudojet has no flavour: it was left out, or the algorithm labels only its finished jets, and ghs only "
        "those that pass its cuts; -a ifn:tree=ca gives every branch a flavour");
  }
  Flavour flavour{};
  std::copy_n(step.flavour, flavour.size(), flavour.begin());
  return flavour;
}

template <class PseudoJet, class PdgOf>
std::vector<Particle> plain_particles(const std::vector<PseudoJet>& particles, std::size_t count, PdgOf&& pdg_of) {
  std::vector<Particle> plain(count);
  for (std::size_t i = 0; i < count; ++i) {
    const PseudoJet& p = particles[i];
    plain[i] = {p.px(), p.py(), p.pz(), p.E(), static_cast<int>(pdg_of(p))};
  }
  return plain;
}

/// Of the finder's last call, which had so many particles.
inline std::vector<flavjet_step> last_steps(const Finder& finder, std::size_t particles) {
  std::vector<flavjet_step> steps(2 * particles);
  const int count = flavjet_steps(finder.handle(), steps.data(), static_cast<int>(steps.size()));
  if (count < 0) throw Error(flavjet_error());
  steps.resize(static_cast<std::size_t>(count));
  return steps;
}

/// Calls merge(a, b, distance, other_sum) and to_beam(a, distance), with places in sequence.jets(). `other_sum` is null
/// unless the step's momentum differs from a + b, as that of a jet does from the top of its C/A tree in the last digit.
template <class Merge, class ToBeam>
void replay(const std::vector<flavjet_step>& steps, fastjet::ClusterSequence& sequence, Merge merge, ToBeam to_beam) {
  const auto in_jets = [&](int place) { return sequence.history()[static_cast<std::size_t>(place)].jetp_index; };
  for (std::size_t place = sequence.n_particles(); place < steps.size(); ++place) {
    const flavjet_step& step = steps[place];
    const flavjet_step& a = steps[static_cast<std::size_t>(step.parents[0])];
    if (step.parents[1] >= 0) {
      const flavjet_step& b = steps[static_cast<std::size_t>(step.parents[1])];
      const bool is_sum =
          step.px == a.px + b.px && step.py == a.py + b.py && step.pz == a.pz + b.pz && step.E == a.E + b.E;
      merge(in_jets(step.parents[0]), in_jets(step.parents[1]), step.distance, is_sum ? nullptr : &step);
      continue;
    }
    // Whatever goes to the beam is an inclusive jet, so a particle that is left out must lose its momentum.
    if (a.E == 0 && a.parents[0] < 0)
      const_cast<fastjet::PseudoJet&>(sequence.jets()[static_cast<std::size_t>(step.parents[0])])
          .reset_momentum(0, 0, 0, 0);
    to_beam(in_jets(step.parents[0]), step.distance);
  }
}

/// The step with the constituents of a pseudojet from another sequence on the same particles.
inline flavjet_step step_of(const fastjet::PseudoJet& jet, const std::vector<flavjet_step>& steps) {
  std::vector<std::size_t> shared(steps.size());
  std::vector<std::size_t> sizes(steps.size(), 1);
  const std::vector<fastjet::PseudoJet> constituents = jet.constituents();
  for (const fastjet::PseudoJet& particle : constituents)
    shared.at(static_cast<std::size_t>(particle.cluster_hist_index())) = 1;
  for (std::size_t place = 0; place < steps.size(); ++place) {
    if (const auto [a, b] = steps[place].parents; b >= 0) {
      shared[place] = shared[static_cast<std::size_t>(a)] + shared[static_cast<std::size_t>(b)];
      sizes[place] = sizes[static_cast<std::size_t>(a)] + sizes[static_cast<std::size_t>(b)];
    }
    if (shared[place] == constituents.size() && sizes[place] == constituents.size()) return steps[place];
  }
  throw Error("the ghosts have changed this pseudojet; use active_area_explicit_ghosts");
}

/// What FastJet asks of a plugin, but for the clustering.
class DescribedPlugin : public fastjet::JetDefinition::Plugin {
 public:
  DescribedPlugin(const Finder& finder, const std::string& options) : description_("flavjet " + options) {
    flavjet_definition_of(finder.handle(), &definition_);
  }

  std::string description() const override { return description_; }
  double R() const override { return definition_.radius; }
  bool exclusive_sequence_meaningful() const override { return definition_.has_exclusive_jets != 0; }
  bool is_spherical() const override { return definition_.is_spherical != 0; }
  void run_clustering(fastjet::ClusterSequence& /*sequence*/) const override {
    throw Error("the definition of a Finder's jets cannot cluster again; a flavjet::Plugin can");
  }

 protected:
  const flavjet_definition& definition() const { return definition_; }

 private:
  std::string description_;
  flavjet_definition definition_{};
};

/// That of a finder's last call. It is filled by hand, since running a plugin would print FastJet's banner.
class FinderSequence : public fastjet::ClusterSequence {
 public:
  template <class PseudoJet>
  FinderSequence(const Finder& finder, const std::vector<PseudoJet>& particles)
      : steps_(new Steps(last_steps(finder, particles.size()))) {
    plugin_associate_extras(steps_);
    _jet_def = fastjet::JetDefinition(new DescribedPlugin(finder, "Finder"));
    _jet_def.delete_plugin_when_unused();
    _jet_algorithm = fastjet::plugin_algorithm;
    _strategy = fastjet::plugin_strategy;
    _Rparam = _jet_def.R();
    _R2 = _Rparam * _Rparam;
    _invR2 = 1 / _R2;
    _writeout_combinations = false;
    _structure_shared_ptr.reset(new fastjet::ClusterSequenceStructure(this));
    _transfer_input_jets(particles);
    _fill_initial_history();
    replay(
        steps(), *this,
        [this](int a, int b, double distance, const flavjet_step* other_sum) {
          int sum = 0;
          _do_ij_recombination_step(a, b, distance, sum);
          if (other_sum != nullptr) _jets.back().reset_momentum(momentum_of(*other_sum));
        },
        [this](int a, double distance) { _do_iB_recombination_step(a, distance); });
    _update_structure_use_count();
  }

  const std::vector<flavjet_step>& steps() const { return steps_->all; }

 private:
  Steps* steps_;  ///< Owned as the extras.
};

}  // namespace flavjet::detail
