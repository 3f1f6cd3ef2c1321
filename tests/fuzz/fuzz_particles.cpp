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

constexpr std::size_t particle_bytes = 4 * sizeof(double) + sizeof(int);

std::vector<flavjet_finder*> make_finders() {
  std::vector<flavjet_finder*> finders;
  for (const char* name : {"ifn", "ifn:tree=ca", "cmp", "flavkt", "ghs", "ghs1", "sdf", "antikt", "ca", "kt", "ghost",
                           "cone", "wta", "parton"}) {
    for (const char* rest : {" --ptmin 1", " --ee --emin 1 -R 2 --scheme mod2"})
      finders.push_back(flavjet_new((std::string("--flavours all -a ") + name + rest).c_str()));
  }
  for (const char* options : {"-a flavkt --exclusive 2", "-a ifn:base=kt --ee --ycut 0.01", "--level parton",
                              "--level final --units mev", "--leptons remove --dress 0.1 --jets stable"})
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
  constexpr std::array codes{5, -5, 4, -4, 21, 521, -511, 0, 11, 22, 15, 421};
  return {p[0], p[1], p[2], std::hypot(std::hypot(p[0], p[1], p[2]), p[3]), codes[bytes[sizeof p] % codes.size()]};
}

/// The upper bytes of each particle's code give its status and its two mothers, which are seldom out of range.
void make_record(const std::vector<flavjet_particle>& particles, const std::uint8_t* bytes,
                 std::vector<flavjet_entry>& entries, std::vector<flavjet_link>& links) {
  constexpr std::array statuses{1, 1, 2, 2, 4, 71, 0, -1};
  const int count = static_cast<int>(particles.size());
  for (int i = 0; i < count; ++i) {
    const std::uint8_t* const upper = bytes + (i + 1) * particle_bytes - 3;
    const auto& [px, py, pz, energy, pdg] = particles[i];
    entries.push_back({px, py, pz, energy, pdg, statuses[upper[0] % statuses.size()]});
    for (const int mother : {upper[1], upper[2]}) {
      if (mother > 0) links.push_back({mother > 253 ? mother : mother % count, i});
    }
  }
}

/// Each step must come after its parents, and each jet be marked once.
void check_steps(flavjet_finder* finder, int particles, int jets) {
  std::vector<flavjet_step> steps(std::size_t{2} * particles);
  const int count = flavjet_steps(finder, steps.data(), 2 * particles);
  if (count < 0) return;
  if (count < particles || count > 2 * particles) std::abort();
  for (int i = 0; i < count; ++i) {
    if (std::max(steps[i].parents[0], steps[i].parents[1]) >= i) std::abort();
    jets -= static_cast<int>(steps[i].jet >= 0);
  }
  if (jets != 0) std::abort();
}

}  // namespace

/// The first byte chooses the finder, and the second the room and whether there is a record. Particles are refused with
/// a cause, or give sound jets.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::vector<flavjet_finder*> finders = make_finders();
  if (size < 2) return 0;
  flavjet_finder* const finder = finders[data[0] % finders.size()];
  std::vector<flavjet_particle> particles;
  for (std::size_t at = 2; at + particle_bytes <= size; at += particle_bytes)
    particles.push_back(particle_from(data + at, data[1] > 200));
  const bool is_record = (data[1] & 16U) != 0;
  std::vector<flavjet_entry> entries;
  std::vector<flavjet_link> links;
  if (is_record) make_record(particles, data + 2, entries, links);

  const int given = static_cast<int>(particles.size());
  const int link_count = static_cast<int>(links.size());
  const int room = data[1] % 16;
  std::vector<flavjet_jet> jets(room);
  std::vector<int> jet_of(given);
  const int count = is_record ? flavjet_find_in_record(finder, entries.data(), given, links.data(), link_count,
                                                       jets.data(), room, jet_of.data())
                              : flavjet_find(finder, particles.data(), given, jets.data(), room, jet_of.data());
  if (count < 0 ? *flavjet_error() == '\0' : count > given) std::abort();
  for (int jet = 0; jet < std::min(count, room); ++jet) {
    const flavjet_jet& found = jets[jet];
    if (!std::isfinite(found.px + found.py + found.pz + found.E) || found.E != flavjet_field(finder, jet, "E"))
      std::abort();
    if (found.n != std::ranges::count(jet_of, jet)) std::abort();
  }
  for (const char* name : {"mg", "pdg"}) flavjet_field(finder, 0, name);
  if (count >= 0) check_steps(finder, given, count);
  if (is_record) flavjet_label(finder, entries.data(), given, links.data(), link_count, jets.data(), room);
  return 0;
}
