#include <gtest/gtest.h>

#include <bit>
#include <random>
#include <string>

#include "read/plain_number.hpp"

namespace flavjet {
namespace {

std::string digits(std::mt19937& engine, std::size_t count) {
  std::string text(count, '0');
  for (char& digit : text) digit = "01234567899"[engine() % 11];
  return text;
}

TEST(PlainNumber, ReadsAsStrtodDoes) {
  const std::vector<std::string> endings{"",    "",     "",  "",  "e5", "E-07", "e-09", "e+00", "e+09", "e+12", "e-001",
                                         "e+0", "e,01", "e", ".", ".5", "-",    ",",    ":",    "/",    "\xb5"};
  std::mt19937 engine(1);
  for (int i = 0; i < 200'000; ++i) {
    std::string text = (i % 2 == 0 ? "-" : "") + digits(engine, 1 + engine() % (i % 3 == 0 ? 18 : 4));
    if (i % 5 != 0) text += "." + digits(engine, engine() % 16);
    text += endings[engine() % endings.size()] + "\n" + digits(engine, engine() % 20);
    char* expected_end = nullptr;
    const double expected = std::strtod(text.c_str(), &expected_end);
    const std::vector<char> exact(text.begin(), text.end());  // So that a sanitizer sees any look past the end.
    double value = 0;
    const char* const end = read_plain_number(exact.data(), exact.data() + exact.size(), value);
    ASSERT_EQ(end, exact.data() + (expected_end - text.c_str())) << text;
    ASSERT_EQ(std::bit_cast<std::uint64_t>(value), std::bit_cast<std::uint64_t>(expected)) << text;
  }
}

}  // namespace
}  // namespace flavjet
