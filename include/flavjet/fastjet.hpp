// flavjet on FastJet's PseudoJets. It is all in this header, so it uses whichever FastJet the program does.
#pragma once

#include <fastjet/PseudoJet.hh>
#include <flavjet/flavjet.hpp>
#include <string>
#include <utility>
#include <vector>

namespace flavjet {

/// What a jet from Finder::find() knows beyond its momentum. Its user info and index are left to the caller.
class JetStructure : public fastjet::PseudoJetStructureBase {
 public:
  JetStructure(std::vector<fastjet::PseudoJet> constituents, const Flavour& flavour)
      : constituents_(std::move(constituents)), flavour_(flavour) {}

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

/// Throws Error unless the jet is from Finder::find().
inline Flavour flavour_of(const fastjet::PseudoJet& jet) {
  const auto* structure = dynamic_cast<const JetStructure*>(jet.structure_ptr());
  if (structure == nullptr) throw Error("this PseudoJet is no jet from flavjet::Finder, so it has no flavour");
  return structure->flavour();
}

/// Returns a std::vector<fastjet::PseudoJet>. Each jet's constituents() are the caller's, with their user info.
template <class PseudoJet, class PdgOf>
auto Finder::find(const std::vector<PseudoJet>& particles, PdgOf pdg_of) {
  std::vector<Particle> plain;
  plain.reserve(particles.size());
  for (const PseudoJet& p : particles) plain.push_back({p.px(), p.py(), p.pz(), p.E(), static_cast<int>(pdg_of(p))});

  std::vector<fastjet::PseudoJet> jets;
  for (const Jet& jet : find(plain)) {
    std::vector<fastjet::PseudoJet> constituents;
    constituents.reserve(jet.constituents.size());
    for (const int i : jet.constituents) constituents.push_back(particles[static_cast<std::size_t>(i)]);
    jets.emplace_back(jet.px, jet.py, jet.pz, jet.E)
        .set_structure_shared_ptr(fastjet::SharedPtr<fastjet::PseudoJetStructureBase>(
            new JetStructure(std::move(constituents), jet.flavour)));
  }
  return jets;
}

}  // namespace flavjet
