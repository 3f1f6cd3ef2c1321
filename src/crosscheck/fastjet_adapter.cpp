#include "crosscheck/fastjet_adapter.hpp"

#include <fastjet/config.h>
#include <fastjet/ClusterSequence.hh>
#include <mutex>
#include <sstream>

namespace flavjet {
namespace {

std::mutex fastjet_mutex;

fastjet::JetDefinition to_fastjet(const Geometry& geometry, const JetDefinition& definition) {
  const double p = definition.base == Base::antikt ? -1 : definition.base == Base::kt ? 1 : 0;
  // With R = 2π nothing reaches the beam before the last step.
  if (!geometry.is_pp()) return {fastjet::ee_genkt_algorithm, definition.exclusive > 0 ? two_pi : definition.radius, p};
  if (definition.base == Base::antikt) return {fastjet::antikt_algorithm, definition.radius};
  return {definition.base == Base::kt ? fastjet::kt_algorithm : fastjet::cambridge_algorithm, definition.radius};
}

}  // namespace

void recombine_with_fastjet(History<FourMomentum>& history, const Geometry& geometry, const JetDefinition& definition) {
  fastjet_banner();  // Or FastJet would print it.
  const std::scoped_lock lock(fastjet_mutex);
  std::vector<fastjet::PseudoJet> particles;
  particles.reserve(history.pseudojets.size());
  for (const auto& particle : history.pseudojets) {
    particles.emplace_back(particle.p.px, particle.p.py, particle.p.pz, particle.p.E);
  }
  if (particles.empty()) return;
  const fastjet::ClusterSequence sequence(particles, to_fastjet(geometry, definition));

  const auto& elements = sequence.history();
  const bool has_beam = geometry.is_pp() || definition.exclusive == 0;
  const double unit = has_beam ? 1 : geometry.rho2(two_pi);
  for (int at = history.particle_count; at < std::ssize(elements) - definition.exclusive; ++at) {
    const auto& element = elements[at];
    const bool to_beam = element.parent2 == fastjet::ClusterSequence::BeamJet;
    const Index partner = to_beam ? the_beam : elements[element.parent2].jetp_index;
    history.record({elements[element.parent1].jetp_index, partner, unit * element.dij}, geometry);
  }
  history.finish(definition.exclusive);
}

const std::string& fastjet_banner() {
  static const std::string text = [] {
    std::ostringstream banner;
    fastjet::ClusterSequence::set_fastjet_banner_stream(&banner);
    fastjet::ClusterSequence::print_banner();
    fastjet::ClusterSequence::set_fastjet_banner_stream(nullptr);
    return banner.str();
  }();
  return text;
}

std::string fastjet_version() { return FASTJET_PACKAGE_VERSION; }

}  // namespace flavjet
