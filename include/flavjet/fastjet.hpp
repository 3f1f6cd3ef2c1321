// flavjet as a FastJet plugin, and on PseudoJets. It is all in headers, so it uses whichever FastJet the program does.
#pragma once

#include <fastjet/PseudoJet.hh>  // The next one needs it, and does not say so.
#include <fastjet/WrappedStructure.hh>
#include <flavjet/fastjet_sequence.hpp>
#include <functional>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

namespace flavjet {

/// Clusters with one of flavjet's algorithms, and flavour_of() then gives each pseudojet's flavour. It makes no jet
/// cut. One plugin may serve any number of threads.
class Plugin : public detail::DescribedPlugin {
 public:
  using PdgOf = std::function<int(const fastjet::PseudoJet&)>;

  /// The options are those of a Finder. pdg_of(particle) gives a code; it is not asked about the ghosts of an area.
  /// Throws Error.
  Plugin(const std::string& options, PdgOf pdg_of)
      : DescribedPlugin(Finder(options), options),
        pdg_of_(std::move(pdg_of)),
        options_(options + (definition().needs_cuts != 0 ? "" : " --ptmin 0 --emin 0 --ymax 1e300 --etamax 1e300")) {
    if (definition().has_stable_jets != 0)
      throw Error(
          "a plugin clusters what it is given, so it takes no tag and no jets=stable; Finder::label() does that");
    if (options.find("--units") != std::string::npos) throw Error(detail::no_units);
    if (!pdg_of_) throw Error("a plugin needs a function that gives each particle's PDG code");
  }

  /// As Finder::warning().
  std::string warning() const { return Finder(options_).warning(); }

  void run_clustering(fastjet::ClusterSequence& sequence) const override {
    auto* const extras = new detail::Steps(steps_for(sequence.jets(), sequence.jets().size()));
    sequence.plugin_associate_extras(extras);
    detail::replay(
        extras->all, sequence,
        [&](int a, int b, double distance, const flavjet_step* other_sum) {
          int sum = 0;
          if (other_sum == nullptr) return sequence.plugin_record_ij_recombination(a, b, distance, sum);
          sequence.plugin_record_ij_recombination(a, b, distance, detail::momentum_of(*other_sum), sum);
        },
        [&](int a, double distance) { sequence.plugin_record_iB_recombination(a, distance); });
  }

  /// For the first `count` of the particles. Throws Error.
  std::vector<flavjet_step> steps_for(const std::vector<fastjet::PseudoJet>& particles, std::size_t count) const {
    constexpr double ghostly = 1e-50;  // FastJet's ghosts have a pt of about 1e-100.
    const auto plain = detail::plain_particles(
        particles, count, [this](const fastjet::PseudoJet& p) { return p.E() < ghostly ? 0 : pdg_of_(p); });
    Finder finder = take_finder();
    if (flavjet_find(finder.handle(), plain.data(), static_cast<int>(count), nullptr, 0, nullptr) < 0)
      throw Error(flavjet_error());
    std::vector<flavjet_step> steps = detail::last_steps(finder, count);
    const std::scoped_lock lock(idle_->mutex);
    idle_->finders.push_back(std::move(finder));
    return steps;
  }

 private:
  struct Idle {
    std::mutex mutex;
    std::vector<Finder> finders;
  };

  Finder take_finder() const {
    const std::scoped_lock lock(idle_->mutex);
    if (idle_->finders.empty()) return Finder(options_);
    Finder finder = std::move(idle_->finders.back());
    idle_->finders.pop_back();
    return finder;
  }

  PdgOf pdg_of_;
  std::string options_;
  std::shared_ptr<Idle> idle_ = std::make_shared<Idle>();
};

/// What a jet from Finder::find() knows beyond its momentum. Its user info and index are left to the caller.
class JetStructure : public fastjet::WrappedStructure {
 public:
  using Wrapped = fastjet::SharedPtr<fastjet::PseudoJetStructureBase>;

  JetStructure(std::vector<fastjet::PseudoJet> constituents, const Flavour& flavour,
               const Wrapped& of_sequence = Wrapped(new fastjet::PseudoJetStructureBase))
      : WrappedStructure(of_sequence), constituents_(std::move(constituents)), flavour_(flavour) {}

  std::string description() const override { return "a jet from flavjet"; }
  bool has_constituents() const override { return true; }
  std::vector<fastjet::PseudoJet> constituents(const fastjet::PseudoJet& /*jet*/) const override {
    return constituents_;
  }
  const Flavour& flavour() const { return flavour_; }

 private:
  std::vector<fastjet::PseudoJet> constituents_;
  Flavour flavour_;
};

/// A jet's label, or the flavour that any other pseudojet of its sequence had when it merged. Throws Error unless it is
/// from a Plugin or from Finder::find(), and if the algorithm gives it none.
inline Flavour flavour_of(const fastjet::PseudoJet& jet) {
  if (const auto* structure = dynamic_cast<const JetStructure*>(jet.structure_ptr())) return structure->flavour();
  const fastjet::ClusterSequence* const sequence = jet.has_valid_cluster_sequence() ? jet.validated_cs() : nullptr;
  if (sequence != nullptr) {
    if (const auto* steps = dynamic_cast<const detail::Steps*>(sequence->extras()))
      return detail::flavour_of(steps->all.at(static_cast<std::size_t>(jet.cluster_hist_index())));
    // An area without explicit ghosts builds its own sequence from the plugin's, and leaves the flavours behind.
    if (const auto* plugin = sequence->jet_def().jet_algorithm() == fastjet::plugin_algorithm
                                 ? dynamic_cast<const Plugin*>(sequence->jet_def().plugin())
                                 : nullptr)
      return detail::flavour_of(detail::step_of(jet, plugin->steps_for(sequence->jets(), sequence->n_particles())));
  }
  throw Error(
      "this PseudoJet is from no sequence of flavjet's, or that has gone, so it has no flavour; a tool that "
      "reclusters, as SoftDrop does without set_reclustering(false), makes such PseudoJets");
}

/// Returns a std::vector<fastjet::PseudoJet>. Each jet's constituents() are the caller's, with their user info. The
/// jets have a ClusterSequence, which lives as long as any of its pseudojets.
template <class PseudoJet, class PdgOf>
auto Finder::find(const std::vector<PseudoJet>& particles, PdgOf pdg_of) {
  if (has_units_) throw Error(detail::no_units);
  const std::vector<Jet> found = find(detail::plain_particles(particles, particles.size(), pdg_of));
  std::vector<fastjet::PseudoJet> jets(found.size());
  if (found.empty()) return jets;

  auto sequence = std::make_unique<detail::FinderSequence>(*this, particles);
  const std::vector<flavjet_step>& steps = sequence->steps();
  for (std::size_t place = 0; place < steps.size(); ++place) {
    if (steps[place].jet < 0) continue;
    const Jet& own = found[static_cast<std::size_t>(steps[place].jet)];
    std::vector<fastjet::PseudoJet> constituents;
    constituents.reserve(own.constituents.size());
    for (const int i : own.constituents) constituents.push_back(particles[static_cast<std::size_t>(i)]);
    fastjet::PseudoJet& jet = jets[static_cast<std::size_t>(steps[place].jet)] = detail::momentum_of(steps[place]);
    jet.set_cluster_hist_index(static_cast<int>(place));
    jet.set_structure_shared_ptr(JetStructure::Wrapped(
        new JetStructure(std::move(constituents), own.flavour, sequence->structure_shared_ptr())));
  }
  sequence.release()->delete_self_when_unused();
  return jets;
}

}  // namespace flavjet
