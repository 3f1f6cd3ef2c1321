#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace flavjet {

// A name from a file or an option may hold any bytes. Each output format makes it plain text with these.

/// With U+FFFD for each byte that is not UTF-8.
std::string valid_utf8(std::string_view text);

/// With control characters spelled out as \xNN, so that a terminal shows them and does not obey them.
std::string printable(std::string_view text);

/// How many characters there are. A byte that is not UTF-8 counts as one.
std::size_t character_count(std::string_view text);

/// The names as `cleaned` spells them, with _2, _3, ... after those that would then be alike.
/// A name that needs no cleaning stays as it is.
std::vector<std::string> kept_apart(const std::vector<std::string>& names, std::string (*cleaned)(std::string_view));

}  // namespace flavjet
