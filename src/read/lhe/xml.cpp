#include "read/lhe/xml.hpp"

#include <algorithm>

#include "base/number.hpp"
#include "base/text.hpp"

namespace flavjet {

bool is_tag(std::string_view text, std::string_view name) {
  if (text.size() < name.size() + 2 || text[0] != '<' || text.substr(1, name.size()) != name) return false;
  const char next = text[name.size() + 1];
  return next == '>' || next == '\n' || is_blank(next);
}

std::optional<std::string_view> attribute_of(std::string_view text, std::string_view name) {
  constexpr std::string_view blanks = " \t\r\n";
  for (std::size_t equals = text.find_first_of("=>"); equals != absent && text[equals] == '=';
       equals = text.find_first_of("=>")) {
    const std::string_view before = trim(text.substr(0, equals));
    text.remove_prefix(std::min(text.find_first_not_of(blanks, equals + 1), text.size()));
    const bool quoted = text.starts_with('"') || text.starts_with('\'');
    const std::size_t start = quoted ? 1 : 0;
    const std::size_t end = quoted ? text.find(text[0], 1) : text.find_first_of(" \t\r\n/>");
    if (end == absent) break;
    if (before.substr(before.find_last_of(blanks) + 1) == name) return trim(text.substr(start, end - start));
    text.remove_prefix(end + start);
  }
  return std::nullopt;
}

std::optional<double> number_attribute_of(std::string_view text, std::string_view name) {
  const auto value = attribute_of(text, name);
  return value ? to_real(*value) : std::nullopt;
}

std::string weight_name_in_tag(std::string_view text) {
  const auto id = attribute_of(text, "id");
  return std::string(id ? *id : attribute_of(text, "name").value_or(""));
}

std::string_view closer_of(std::string_view text) {
  if (text.starts_with("<!--")) return "-->";
  return text.starts_with("<![CDATA[") ? "]]>" : "";
}

std::string without_comments(std::string_view text) {
  std::string plain(text);
  for (std::size_t at = plain.find("<!"); at != absent; at = plain.find("<!", at + 1)) {
    const std::string_view closer = closer_of(text.substr(at));
    if (closer.empty()) continue;
    const std::size_t end = std::min(text.find(closer, at), text.size() - closer.size()) + closer.size();
    for (std::size_t i = at; i < end; ++i) plain[i] = plain[i] == '\n' ? '\n' : ' ';
  }
  return plain;
}

}  // namespace flavjet
