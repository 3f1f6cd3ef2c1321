#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include "base/text.hpp"

namespace flavjet {

/// A cursor over the blank-separated fields of lines of text. The text must end with a newline.
/// Each reader of a number takes `what` for its message, and throws InputError unless the whole field is one.
class Fields {
 public:
  Fields(std::string_view text, std::int64_t line) : at_(text.data()), end_(text.data() + text.size()), line_(line) {}

  bool finished() const { return at_ == end_; }
  std::int64_t line() const { return line_; }
  const char* position() const { return at_; }
  std::string_view remaining() const { return {at_, static_cast<std::size_t>(end_ - at_)}; }
  std::string_view rest_of_line() const { return trim(remaining().substr(0, remaining().find('\n'))); }

  /// Of the lines that an event claims to have, as many as it is safe to make room for.
  std::size_t plausible(std::size_t claimed) const {
    constexpr std::size_t short_line = 64;
    return std::min(claimed, remaining().size() / short_line);
  }

  bool at_end_of_line() {
    while (is_blank(*at_)) ++at_;
    return *at_ == '\n';
  }

  void next_line() {
    if (*at_ != '\n') at_ = static_cast<const char*>(std::memchr(at_, '\n', static_cast<std::size_t>(end_ - at_)));
    ++at_;
    ++line_;
  }

  /// Moves to the next line that is not blank or a comment; false if there is none.
  bool find_row() {
    while (!finished() && (at_end_of_line() || *at_ == '#')) next_line();
    return !finished();
  }

  /// Moves on by bytes that the caller has looked at itself.
  void skip(std::size_t bytes, std::int64_t newlines = 0) {
    at_ += bytes;
    line_ += newlines;
  }

  /// Refuses a field that should not be there.
  void end_line() {
    if (!at_end_of_line()) fail("the line should end before " + quote(rest_of_line()));
    next_line();
  }

  /// The letter that a HepMC line begins with, which is passed over; 0 if it does not begin with one.
  char tag() { return *at_ >= 'A' && *at_ <= 'Z' && ends_field(at_[1]) ? *at_++ : '\0'; }

  /// Empty at the end of the line.
  std::string_view word() {
    at_end_of_line();
    const char* const begin = at_;
    while (!ends_field(*at_)) ++at_;
    return {begin, static_cast<std::size_t>(at_ - begin)};
  }

  int integer(std::string_view what) {
    const char* p = at_ + (*at_ == ' ' ? 1 : 0);
    const bool negative = *p == '-';
    p += negative ? 1 : 0;
    const char* const digits = p;
    unsigned value = 0;
    for (; is_digit(*p); ++p) value = 10 * value + static_cast<unsigned>(*p - '0');
    if (p == digits || p - digits > 9 || !ends_field(*p)) return unusual_integer(what);
    at_ = p;
    return negative ? -static_cast<int>(value) : static_cast<int>(value);
  }

  /// An integer that is not negative.
  int count(std::string_view what);
  std::int64_t long_integer(std::string_view what);
  double real(std::string_view what);

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  static bool ends_field(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }

  int unusual_integer(std::string_view what);
  std::string_view required_word(std::string_view what);

  const char* at_;
  const char* end_;
  std::int64_t line_;
};

/// "px is not a finite number: '60.25x'".
std::string not_a_number(std::string_view what, std::string_view token);

/// Puts a blank before each sign that follows a digit: in fixed-width fields, a minus may take the last free place.
std::string separate_touching(std::string_view text);

}  // namespace flavjet
