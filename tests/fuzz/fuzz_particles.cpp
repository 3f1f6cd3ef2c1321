#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <string>
#include <vector>

#include "flavjet/flavjet.h"

namespace {

std::vector<flavjet_finder*> make_finders() {
  std::vector<flavjet_finder*> finders;
  for (const char* name :
       {"ifn", "ifn:tree=ca", "cmp", "flavkt", "ghs", "ghs1", "sdf", "antikt", "ca", "kt", "ghost", "cone", "wta"}) {
    for (const char* rest : {" --ptmin 1", " --ee --emin 1 -R 2 --scheme mod2"})
      finders.push_back(flavjet_new((std::string("--flavours all -a ") + name + rest).c_str()));
  }
  for (const char* options : {"-a flavkt --exclusive 2", "-a ifn:base=kt --ee --ycut 0.01"})
    finders.push_back(flavjet_new(options));
  if (std::ranges::count(finders, nullptr) > 0) std::abort();
  return finders;
}

/// Raw bytes are seldom physical, so unless `is_raw` the fourth number is a mass and the code a usual one.
flavjet_particle particle_from(const std::uint8_t* bytes, bool is_raw) {
  std::array<double, 4> p{};
  int pdg = 0;
  std::memcpy(p.data(), bytes, sizeof p);
  std::memcpy(&pdg, bytes + sizeof p, sizeof pdg);
  if (is_raw) return {p[0], p[1], p[2], p[3], pdg};
  constexpr std::array codes{5, -5, 4, -4, 21, 521, -511, 0};
  return {p[0], p[1], p[2], std::hypot(std::hypot(p[0], p[1], p[2]), p[3]), codes[bytes[sizeof p] % codes.size()]};
}

}  // namespace

/// The first byte chooses the finder, and the second the room. Particles are refused with a cause, or give sound jets.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::vector<flavjet_finder*> finders = make_finders();
  constexpr std::size_t particle_bytes = 4 * sizeof(double) + sizeof(int);
  if (size < 2) return 0;
  std::vector<flavjet_particle> particles;
  for (std::size_t at = 2; at + particle_bytes <= size; at += particle_bytes)
    particles.push_back(particle_from(data + at, data[1] > 200));
  std::vector<flavjet_jet> jets(data[1] % 16);
  std::vector<int> jet_of(particles.size());
  const int count =
      flavjet_find(finders[data[0] % finders.size()], particles.data(), static_cast<int>(particles.size()), jets.data(),
                   static_cast<int>(jets.size()), jet_of.data());
  if (count < 0 ? *flavjet_error() == '\0' : count > std::ssize(particles)) std::abort();
  for (int jet = 0; jet < std::min<int>(count, jets.size()); ++jet) {
    const flavjet_jet& found = jets[jet];
    if (!std::isfinite(found.px + found.py + found.pz + found.E) || found.n != std::ranges::count(jet_of, jet))
      std::abort();
  }
  return 0;
}
