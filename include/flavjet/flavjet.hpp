// flavjet for C++17 and later: vectors, exceptions and RAII over <flavjet/flavjet.h>.
#pragma once

#include <flavjet/flavjet.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace flavjet {

/// {px, py, pz, E, pdg}, in GeV.
using Particle = flavjet_particle;

/// Quarks minus antiquarks, at the places FLAVJET_D to FLAVJET_T.
using Flavour = std::array<int, 6>;

struct Jet {
  double pt() const { return std::sqrt(px * px + py * py); }

  double px, py, pz, E;
  Flavour flavour;
  std::vector<int> constituents;  ///< Their places among the particles, from 0.
};

/// The options or the particles are wrong.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Serves one thread at a time. It can be moved, but not copied.
class Finder {
 public:
  /// The options are those of flavjet_new(). Throws Error.
  explicit Finder(const std::string& options = "") : finder_(flavjet_new(options.c_str()), flavjet_free) {
    if (!finder_) throw Error(flavjet_error());
  }

  /// The command's warning about unsafe parameters, or empty. Some unsafe algorithms earn none: see flavjet_warning().
  std::string warning() const { return flavjet_warning(finder_.get()); }

  /// Hardest first. Throws Error.
  std::vector<Jet> find(const std::vector<Particle>& particles) {
    const int count = static_cast<int>(std::min<std::size_t>(particles.size(), INT_MAX));
    room_.resize(particles.size());
    jet_of_.resize(particles.size());
    const int found = flavjet_find(finder_.get(), particles.data(), count, room_.data(), count, jet_of_.data());
    if (found < 0) throw Error(flavjet_error());

    std::vector<Jet> jets(static_cast<std::size_t>(found));
    for (std::size_t j = 0; j < jets.size(); ++j) {
      const flavjet_jet& jet = room_[j];
      jets[j] = {jet.px, jet.py, jet.pz, jet.E, {}, {}};
      std::copy_n(jet.flavour, jets[j].flavour.size(), jets[j].flavour.begin());
      jets[j].constituents.reserve(static_cast<std::size_t>(jet.n));
    }
    for (std::size_t i = 0; i < particles.size(); ++i) {
      if (jet_of_[i] >= 0) jets[static_cast<std::size_t>(jet_of_[i])].constituents.push_back(static_cast<int>(i));
    }
    return jets;
  }

  /// The same for FastJet's PseudoJets, where pdg_of(particle) gives the code. Include <flavjet/fastjet.hpp> for it.
  template <class PseudoJet, class PdgOf>
  auto find(const std::vector<PseudoJet>& particles, PdgOf pdg_of);

 private:
  std::unique_ptr<flavjet_finder, void (*)(flavjet_finder*)> finder_;
  std::vector<flavjet_jet> room_;
  std::vector<int> jet_of_;
};

}  // namespace flavjet
