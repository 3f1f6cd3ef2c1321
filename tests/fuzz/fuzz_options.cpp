#include <array>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "flavjet/flavjet.h"

/// Options are refused with a cause, or else their finder takes a good event.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  flavjet_finder* const finder = flavjet_new(std::string(data, data + size).c_str());
  if (finder == nullptr) {
    if (*flavjet_error() == '\0') std::abort();
    return 0;
  }
  constexpr std::array<flavjet_particle, 4> particles{
      {{30, 0, 0, 30, 5}, {29, 5, 1, 30, -5}, {-1, 1, 9, 9.2, 4}, {-50, 0, 0, 50, 21}}};
  std::array<flavjet_jet, particles.size()> jets{};
  const int count = flavjet_find(finder, particles.data(), particles.size(), jets.data(), jets.size(), nullptr);
  if (count < 0 || count > std::ssize(particles) || flavjet_warning(finder) == nullptr) std::abort();
  flavjet_free(finder);
  return 0;
}
