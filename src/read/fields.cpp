#include "read/fields.hpp"

#include <fmt/format.h>

#include <climits>

#include "base/error.hpp"
#include "base/number.hpp"
#include "read/plain_number.hpp"

namespace flavjet {

namespace {

/// Fortran drops the E of a three-digit exponent, as in 0.15-101.
bool is_bare_exponent(std::string_view before, std::string_view after) {
  constexpr std::string_view digits = "0123456789";
  constexpr std::size_t longest_number = 40;
  before = before.substr(before.size() - std::min(before.size(), longest_number));
  const std::size_t point = before.find_last_not_of(digits);
  return point != absent && before[point] == '.' && after.find_first_not_of(digits) == 3 && after[3] != '.';
}

}  // namespace

std::string not_a_number(std::string_view what, std::string_view token) {
  return fmt::format("{} is not a finite number: {}", what, quote(token));
}

void Fields::fail(const std::string& cause) const { throw InputError(cause, line_); }

std::string_view Fields::required_word(std::string_view what) {
  const std::string_view token = word();
  if (token.empty()) fail(fmt::format("too few fields: the line ends before {}", what));
  return token;
}

std::int64_t Fields::long_integer(std::string_view what) {
  const std::string_view token = required_word(what);
  const auto value = to_integer(token);
  if (!value) fail(fmt::format("{} is not an integer: {}", what, quote(token)));
  return *value;
}

int Fields::unusual_integer(std::string_view what) {
  const std::int64_t value = long_integer(what);
  if (value > INT_MAX || value < -INT_MAX) fail(fmt::format("{} is out of range: {}", what, value));
  return static_cast<int>(value);
}

int Fields::count(std::string_view what) {
  const int value = integer(what);
  if (value < 0) fail(fmt::format("{} is negative: {}", what, value));
  return value;
}

double Fields::real(std::string_view what) {
  at_end_of_line();
  double value = 0;
  if (const char* end = read_plain_number(at_, end_, value); end != nullptr && ends_field(*end)) {
    at_ = end;
    return value;
  }
  const std::string_view token = required_word(what);
  const auto unusual = to_real(token);
  if (!unusual) fail(not_a_number(what, token));
  return *unusual;
}

std::string separate_touching(std::string_view text) {
  std::string apart;
  apart.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (i > 0 && (text[i] == '-' || text[i] == '+') && (is_digit(text[i - 1]) || text[i - 1] == '.') &&
        !is_bare_exponent(text.substr(0, i), text.substr(i + 1))) {
      apart += ' ';
    }
    apart += text[i];
  }
  return apart;
}

}  // namespace flavjet
