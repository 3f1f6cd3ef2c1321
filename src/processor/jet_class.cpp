#include "processor/jet_class.hpp"

#include <algorithm>
#include <map>

namespace flavjet {
namespace {

/// A caller's jet has no particles, so those of the jets that were matched to it stand in.
std::vector<Particle> particles_behind(const Row& row) {
  const ClusteredEvent& clustered = row.clustered;
  if (!clustered.event.given_jets) return row.particles();
  const Jets<FourMomentum>& jets = clustered.jets[row.algorithm];
  std::vector<Particle> particles;
  if (jets.own == nullptr) return particles;
  const std::vector<Index>& matches = clustered.matches(row.algorithm);
  std::vector<Index> matched;
  for (std::size_t own = 0; own < matches.size(); ++own) {
    if (matches[own] == jets.passing[row.jet]) matched.push_back(jets.own->passing[own]);
  }
  if (matched.empty()) return particles;
  const std::vector<Particle>& all = clustered.event.at(clustered.settings.algorithms[row.algorithm].level);
  for (const std::vector<Index>& constituents : jets.own->history->constituents(matched)) {
    for (const Index i : constituents) particles.push_back(all[i]);
  }
  return particles;
}

/// The code of the prompt tau that gives over half of the jet, or 0.
int tau_behind(const Row& row) {
  const Geometry geometry(row.clustered.settings.setup.collider);
  std::map<int, double> shares;
  double half = 0;
  for (const Particle& particle : particles_behind(row)) {
    shares[row.clustered.origins().tau_of(particle)] += geometry.hardness(particle.p);
    half += geometry.hardness(particle.p) / 2;
  }
  for (const auto& [tau, share] : shares) {
    if (tau != Origins::no_tau && share > half) return row.clustered.event.record.entries[tau].pdg;
  }
  return 0;
}

/// Whether a jet with no flavour could have had any from d to b.
bool sees_all_quarks(const Row& row) {
  const JetSettings& settings = row.clustered.settings;
  const Algorithm& algorithm = settings.algorithms[row.algorithm];
  if (algorithm.info->tags_with_hadrons()) return false;
  if (settings.flavours != "auto") return settings.flavours.starts_with("duscb");
  return std::ranges::any_of(row.clustered.event.at(algorithm.level), is_parton, &Particle::pdg);
}

}  // namespace

bool is_matched(const Row& row) {
  const Algorithm& algorithm = row.clustered.settings.algorithms[row.algorithm];
  if (!algorithm.on_stable_jets || algorithm.info->tags_with_hadrons()) return true;
  return std::ranges::count(row.clustered.matches(row.algorithm), row.clustered.jets[row.algorithm].passing[row.jet]) >
         0;
}

int class_of(const Row& row) {
  const Flavour& flavour = row.flavour();
  if (const int tau = flavour[bottom] == 0 && flavour[charm] == 0 ? tau_behind(row) : 0; tau != 0) return tau;
  for (std::size_t quark = 0; quark < quark_count; ++quark) {
    if (std::abs(flavour[quark]) == 1 && flavour.only(quark) == flavour)
      return flavour[quark] * static_cast<int>(quark + 1);
  }
  return flavour.none() && is_matched(row) && sees_all_quarks(row) ? gluon_code : 0;
}

}  // namespace flavjet
