#include "base/number.hpp"

#include <fast_float/fast_float.h>

#include <array>
#include <charconv>
#include <cmath>

namespace flavjet {
namespace {

std::string_view without_plus(std::string_view token) {
  return token.size() > 1 && token[0] == '+' && token[1] != '-' ? token.substr(1) : token;
}

/// Reads as much of the token as is a number, and returns the rest.
std::string_view read_prefix(std::string_view token, double& value) {
  const auto [end, error] = fast_float::from_chars(token.data(), token.data() + token.size(), value);
  if (error != std::errc()) value = std::nan("");
  return token.substr(static_cast<std::size_t>(end - token.data()));
}

}  // namespace

std::optional<double> to_real(std::string_view token) {
  token = without_plus(token);
  double value = 0;
  std::string_view rest = read_prefix(token, value);
  std::string respelled;
  if (rest.size() > 1 && std::isfinite(value)) {
    const std::string_view mantissa = token.substr(0, token.size() - rest.size());
    // Fortran drops the letter when the exponent needs three digits.
    const bool letterless = rest.size() == 4 && (rest[0] == '-' || rest[0] == '+') && rest[1] != '0' &&
                            mantissa.find('.') < mantissa.size() - 1;
    if (!letterless && rest[0] != 'D' && rest[0] != 'd') return std::nullopt;
    respelled.append(mantissa).append("e").append(rest.substr(letterless ? 0 : 1));
    rest = read_prefix(respelled, value);
  }
  if (!rest.empty() || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::optional<std::int64_t> to_integer(std::string_view token) {
  const std::string_view digits = without_plus(token);
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error == std::errc() && end == digits.data() + digits.size()) return value;

  constexpr double largest_exact = 0x1p53;
  const auto real = to_real(token);
  if (!real || std::abs(*real) > largest_exact || *real != std::trunc(*real)) return std::nullopt;
  return static_cast<std::int64_t>(*real);
}

void append_real(std::string& out, double value, int digits) {
  std::array<char, 32> text{};
  const auto result =
      std::to_chars(text.data(), text.data() + text.size(), value + 0.0, std::chars_format::general, digits);
  out.append(text.data(), result.ptr);
}

}  // namespace flavjet
