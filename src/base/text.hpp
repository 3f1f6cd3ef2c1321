#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace flavjet {

inline constexpr std::size_t absent = std::string_view::npos;

/// For a list of names in the order of an enumeration.
template <class Enum>
const std::string& name_of(Enum value, const std::vector<std::string>& names) {
  return names[static_cast<std::size_t>(value)];
}

constexpr bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && (is_blank(text.front()) || text.front() == '\n')) text.remove_prefix(1);
  while (!text.empty() && (is_blank(text.back()) || text.back() == '\n')) text.remove_suffix(1);
  return text;
}

constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string lower_case(std::string_view text);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// Keeps empty parts.
std::vector<std::string_view> split(std::string_view text, char separator);
std::vector<std::string_view> split_at_blanks(std::string_view text);

/// Text from outside, made fit for a message: in quotes, shortened, with control characters spelled out.
std::string quote(std::string_view text);

/// Of texts or integers.
template <class Items>
std::string join(const Items& items, std::string_view separator) {
  std::string text;
  for (const auto& item : items) {
    if (&item != &*items.begin()) text += separator;
    if constexpr (std::is_integral_v<typename Items::value_type>) {
      text += std::to_string(item);
    } else {
      text += item;
    }
  }
  return text;
}

/// "a, b or c".
std::string list_choices(const std::vector<std::string>& choices, std::string_view last_joint = "or");

/// " Did you mean 'x'?" for the few choices that begin with `typed`, else for a near miss, else nothing.
std::string suggest(std::string_view typed, const std::vector<std::string>& choices);

/// Breaks at spaces. Lines after the first begin with `indent` spaces, and the first is taken to start there.
std::string wrap(std::string_view text, std::size_t indent, std::size_t width);

}  // namespace flavjet
