#include "base/names.hpp"

#include <fmt/format.h>

#include <set>

namespace flavjet {
namespace {

/// The bytes of the character that the text begins with; 0 if they are not UTF-8 (RFC 3629).
std::size_t sequence_length(std::string_view text) {
  const auto byte = [text](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U; };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  // The second byte rules out overlong forms, surrogates and what lies beyond U+10FFFF.
  const unsigned least = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  const unsigned most = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  if (byte(1) < least || byte(1) > most) return 0;
  const std::size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (std::size_t i = 2; i < length; ++i) {
    if (byte(i) >> 6U != 2) return 0;
  }
  return length;
}

/// Calls visit(bytes, is_utf8) for each character, and for each byte that is part of none.
template <class Visit>
void for_each_character(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const std::size_t length = sequence_length(text);
    const std::string_view bytes = text.substr(0, length == 0 ? 1 : length);
    visit(bytes, length > 0);
    text.remove_prefix(bytes.size());
  }
}

/// ASCII's, and the 32 after them, as Latin-1 or as UTF-8.
bool is_control(std::string_view bytes) {
  const auto code = static_cast<unsigned char>(bytes.back());
  return (bytes.size() == 1 || bytes.front() == '\xc2') && (code < 0x20 || (code >= 0x7f && code < 0xa0));
}

}  // namespace

std::string valid_utf8(std::string_view text) {
  std::string valid;
  for_each_character(text, [&](std::string_view bytes, bool is_utf8) { valid += is_utf8 ? bytes : "\ufffd"; });
  return valid;
}

std::string printable(std::string_view text) {
  std::string shown;
  for_each_character(text, [&](std::string_view bytes, bool /*is_utf8*/) {
    if (is_control(bytes)) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(bytes.back()));
    } else {
      shown += bytes;
    }
  });
  return shown;
}

std::size_t character_count(std::string_view text) {
  std::size_t count = 0;
  for_each_character(text, [&](std::string_view /*bytes*/, bool /*is_utf8*/) { ++count; });
  return count;
}

std::vector<std::string> kept_apart(const std::vector<std::string>& names, std::string (*cleaned)(std::string_view)) {
  std::set<std::string> taken(names.begin(), names.end());
  std::vector<std::string> spelled;
  for (const std::string& name : names) {
    const std::string plain = spelled.emplace_back(cleaned(name));
    for (int copy = 2; plain != name && !taken.insert(spelled.back()).second; ++copy)
      spelled.back() = fmt::format("{}_{}", plain, copy);
  }
  return spelled;
}

}  // namespace flavjet
