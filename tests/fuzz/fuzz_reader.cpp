#include <cstdint>

#include "exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  flavjet::exercise_reader({reinterpret_cast<const char*>(data), size}, flavjet::Format::FUZZED_FORMAT);
  return 0;
}
