#include "select/bosons.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "event/angles.hpp"

namespace flavjet {

namespace {

using Key = std::pair<std::string, double BosonCuts::*>;

std::vector<Key> keys_of(BosonCuts::Kind kind) {
  std::vector<Key> keys{{"ptmin", &BosonCuts::ptmin}, {"etamax", &BosonCuts::etamax}};
  const bool is_z = kind == BosonCuts::Kind::z;
  keys.push_back(is_z ? Key{"mmin", &BosonCuts::mmin} : Key{"met", &BosonCuts::met});
  keys.push_back(is_z ? Key{"mmax", &BosonCuts::mmax} : Key{"mtmin", &BosonCuts::mtmin});
  return keys;
}

/// The leptons that pass the cuts, or why there are fewer than `needed`.
Candidate passing_leptons(const std::vector<DressedLepton>& leptons, const BosonCuts& cuts, std::size_t needed) {
  if (leptons.size() < needed) return {leptons.empty() ? Rejection::no_lepton : Rejection::too_few_leptons};
  Candidate passing;
  for (std::size_t i = 0; i < leptons.size(); ++i) {
    const FourMomentum& p = leptons[i].particle.p;
    if (p.pt() >= cuts.ptmin && std::abs(p.eta()) <= cuts.etamax) passing.leptons.push_back(i);
  }
  return passing.leptons.size() < needed ? Candidate{Rejection::lepton_cuts} : passing;
}

/// Of the opposite-sign pairs of e or of μ in the window, the one nearest to the Z's mass.
Candidate best_pair(int code, const std::vector<DressedLepton>& leptons, const std::vector<std::size_t>& passing,
                    const BosonCuts& cuts) {
  constexpr double z_mass = 91.1876;
  Candidate best{Rejection::no_pair};
  for (const std::size_t i : passing) {
    for (const std::size_t j : passing) {
      if (leptons[i].particle.pdg != code || leptons[j].particle.pdg != -code) continue;
      const FourMomentum sum = leptons[i].particle.p + leptons[j].particle.p;
      if (sum.mass() < cuts.mmin || sum.mass() > cuts.mmax) {
        if (best.rejection) best.rejection = Rejection::mass_window;
      } else if (best.rejection || std::abs(sum.mass() - z_mass) < std::abs(best.p.mass() - z_mass)) {
        best = {std::nullopt, {std::min(i, j), std::max(i, j)}, sum};
      }
    }
  }
  return best;
}

}  // namespace

BosonCuts BosonCuts::parse(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, ':');
  const std::string boson = lower_case(parts[0]);
  if (boson != "z" && boson != "w")
    throw UsageError(fmt::format("--select must be z or w, then any :KEY=VALUE, not {}", quote(text)));
  BosonCuts cuts{.kind = boson == "z" ? Kind::z : Kind::w};
  const std::vector<Key> keys = keys_of(cuts.kind);
  std::vector<std::string> names;
  names.reserve(keys.size());
  for (const Key& key : keys) names.push_back(key.first);
  std::set<std::string_view> given;
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const std::string_view name = parts[i].substr(0, parts[i].find('='));
    const auto key = std::ranges::find(keys, name, &Key::first);
    if (key == keys.end()) {
      throw UsageError(fmt::format("a key of --select {} must be {}, not {}.{}", boson, list_choices(names),
                                   quote(name), suggest(name, names)));
    }
    const auto value = name.size() < parts[i].size() ? to_real(parts[i].substr(name.size() + 1)) : std::nullopt;
    if (!value || *value < 0)
      throw UsageError(
          fmt::format("write --select {}:{}=VALUE with a number >= 0, not {}", boson, name, quote(parts[i])));
    if (!given.insert(name).second) throw UsageError(fmt::format("--select's {} is given twice", name));
    cuts.*key->second = *value;
  }
  if (cuts.mmin > cuts.mmax)
    throw UsageError(fmt::format("--select's mmin, {:g}, is above its mmax, {:g}", cuts.mmin, cuts.mmax));
  return cuts;
}

std::vector<std::pair<std::string, double>> BosonCuts::keys() const {
  std::vector<std::pair<std::string, double>> values;
  for (const auto& [key, member] : keys_of(kind)) values.emplace_back(key, this->*member);
  return values;
}

std::string describe(Rejection rejection, const BosonCuts& cuts) {
  switch (rejection) {
    case Rejection::no_lepton:
      return "no prompt e or mu; is the boson undecayed, or does it go to taus, neutrinos or quarks?";
    case Rejection::too_few_leptons: return "only one prompt e or mu; a W needs --select w";
    case Rejection::lepton_cuts:
      return fmt::format("too few leptons with ptmin={:g} and etamax={:g}", cuts.ptmin, cuts.etamax);
    case Rejection::too_many_leptons: return "more than one lepton that passes the cuts; a Z needs --select z";
    case Rejection::no_pair: return "no pair of e or of mu with opposite signs";
    case Rejection::mass_window:
      return fmt::format("no lepton pair between mmin={:g} and mmax={:g}", cuts.mmin, cuts.mmax);
    case Rejection::two_pairs: return "both an e pair and a mu pair";
    case Rejection::met: return fmt::format("neutrinos whose pt is below met={:g}", cuts.met);
    case Rejection::mt: return fmt::format("a transverse mass below mtmin={:g}", cuts.mtmin);
  }
  return {};
}

Candidate find_z(const std::vector<DressedLepton>& leptons, const BosonCuts& cuts) {
  Candidate passing = passing_leptons(leptons, cuts, 2);
  if (passing.rejection) return passing;
  const Candidate electrons = best_pair(11, leptons, passing.leptons, cuts);
  const Candidate muons = best_pair(13, leptons, passing.leptons, cuts);
  if (electrons.rejection && muons.rejection) return {std::max(*electrons.rejection, *muons.rejection)};
  if (!electrons.rejection && !muons.rejection) return {Rejection::two_pairs};
  return electrons.rejection ? muons : electrons;
}

Candidate find_w(const std::vector<DressedLepton>& leptons, const FourMomentum& neutrinos, const BosonCuts& cuts) {
  Candidate passing = passing_leptons(leptons, cuts, 1);
  if (passing.rejection) return passing;
  if (passing.leptons.size() > 1) return {Rejection::too_many_leptons};
  const FourMomentum& lepton = leptons[passing.leptons[0]].particle.p;
  if (neutrinos.pt() < cuts.met) return {Rejection::met};
  const double mt = std::sqrt(2 * lepton.pt() * neutrinos.pt() * (1 - std::cos(delta_phi(lepton, neutrinos))));
  if (mt < cuts.mtmin) return {Rejection::mt};
  passing.p = lepton + neutrinos;
  return passing;
}

}  // namespace flavjet
