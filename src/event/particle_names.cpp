#include "event/particle_names.hpp"

#include <array>

#include "base/text.hpp"

namespace flavjet {
namespace {

struct Named {
  int pdg;
  std::string_view particle;
  std::string_view antiparticle;
};

// clang-format off
constexpr auto names = std::to_array<Named>({
    {1, "d", "dbar"}, {2, "u", "ubar"}, {3, "s", "sbar"}, {4, "c", "cbar"}, {5, "b", "bbar"}, {6, "t", "tbar"},
    {1, "d", "d~"}, {2, "u", "u~"}, {3, "s", "s~"}, {4, "c", "c~"}, {5, "b", "b~"}, {6, "t", "t~"},
    {11, "e-", "e+"}, {12, "nu_e", "nu_ebar"}, {13, "mu-", "mu+"}, {14, "nu_mu", "nu_mubar"},
    {15, "tau-", "tau+"}, {16, "nu_tau", "nu_taubar"},
    {21, "g", ""}, {21, "gluon", ""}, {22, "gamma", ""}, {22, "photon", ""}, {23, "Z0", ""}, {24, "W+", "W-"},
    {111, "pi0", ""}, {211, "pi+", "pi-"}, {130, "K_L0", ""}, {310, "K_S0", ""}, {311, "K0", "K0bar"},
    {321, "K+", "K-"}, {411, "D+", "D-"}, {421, "D0", "D0bar"}, {431, "D_s+", "D_s-"},
    {511, "B0", "B0bar"}, {521, "B+", "B-"}, {531, "B_s0", "B_s0bar"}, {541, "B_c+", "B_c-"},
    {2112, "n", "nbar"}, {2212, "p", "pbar"}, {3112, "Sigma-", "Sigma-bar"}, {3122, "Lambda0", "Lambda0bar"},
    {3222, "Sigma+", "Sigma+bar"}, {3312, "Xi-", "Xi-bar"}, {3322, "Xi0", "Xi0bar"}, {3334, "Omega-", "Omega-bar"},
    {4122, "Lambda_c+", "Lambda_c+bar"}, {4132, "Xi_c0", "Xi_c0bar"}, {4232, "Xi_c+", "Xi_c+bar"},
    {4332, "Omega_c0", "Omega_c0bar"}, {5122, "Lambda_b0", "Lambda_b0bar"}, {5132, "Xi_b-", "Xi_b-bar"},
    {5232, "Xi_b0", "Xi_b0bar"}, {5332, "Omega_b-", "Omega_b-bar"},
    {1103, "dd_1", "dd_1bar"}, {2101, "ud_0", "ud_0bar"}, {2103, "ud_1", "ud_1bar"}, {2203, "uu_1", "uu_1bar"},
});
// clang-format on

std::optional<int> find_exactly(std::string_view name) {
  for (const Named& named : names) {
    if (name == named.particle) return named.pdg;
    if (name == named.antiparticle && !name.empty()) return -named.pdg;
  }
  return std::nullopt;
}

}  // namespace

std::string particle_name(int pdg) {
  for (const Named& named : names) {
    if (pdg == named.pdg) return std::string(named.particle);
    if (pdg == -named.pdg && !named.antiparticle.empty()) return std::string(named.antiparticle);
  }
  return std::to_string(pdg);
}

std::optional<int> pdg_of_name(std::string_view name) {
  if (const auto pdg = find_exactly(name)) return pdg;
  // A B meson holds an anti-b, so taking "B" for b could flip the sign.
  if (name.starts_with('B') || name.starts_with('D')) return std::nullopt;
  return find_exactly(lower_case(name));
}

}  // namespace flavjet
