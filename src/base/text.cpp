#include "base/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flavjet {
namespace {

/// Insertions, deletions, changes and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      const std::size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

constexpr std::size_t longest_compared = 100;

/// The choice that is fewest slips away, in quotes, or none if all are too far.
std::vector<std::string> nearest(std::string_view lower, const std::vector<std::string>& choices) {
  // All options share their dashes, so those are no sign of likeness.
  const auto letters = [](std::string_view word) {
    return word.size() - std::min(word.size(), word.find_first_not_of('-'));
  };
  std::size_t least = letters(lower) < 4 ? 2 : 3;
  std::vector<std::string> found;
  for (const std::string& choice : choices) {
    const std::size_t distance = edit_distance(lower, lower_case(choice.substr(0, longest_compared)));
    if (distance < least && distance < letters(choice)) {
      least = distance;
      found = {quote(choice)};
    }
  }
  return found;
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (auto at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (auto at = text.find(separator); at != std::string_view::npos; at = text.find(separator)) {
    parts.push_back(text.substr(0, at));
    text.remove_prefix(at + 1);
  }
  parts.push_back(text);
  return parts;
}

std::vector<std::string_view> split_at_blanks(std::string_view text) {
  std::vector<std::string_view> words;
  for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size()))) {
    words.push_back(text.substr(0, text.find_first_of(" \t\r\n")));
  }
  return words;
}

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string shown = "'";
  for (const char c : text.substr(0, longest)) {
    const auto byte = static_cast<unsigned char>(c);
    shown += byte < 0x20 || byte >= 0x7f ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
  }
  return shown + (text.size() > longest ? "...'" : "'");
}

std::string list_choices(const std::vector<std::string>& choices, std::string_view last_joint) {
  std::string list;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (i > 0) list += i + 1 == choices.size() ? fmt::format(" {} ", last_joint) : ", ";
    list += choices[i];
  }
  return list;
}

std::string suggest(std::string_view typed, const std::vector<std::string>& choices) {
  constexpr std::size_t most_shown = 4;
  const std::string lower = lower_case(typed.substr(0, longest_compared));
  std::vector<std::string> meant;
  for (const std::string& choice : choices) {
    if (lower_case(choice) == lower) return fmt::format(" Did you mean {}?", quote(choice));
    if (lower.size() > 1 && lower_case(choice).starts_with(lower)) meant.push_back(quote(choice));
  }
  if (meant.empty() || meant.size() > most_shown) meant = nearest(lower, choices);
  return meant.empty() ? "" : fmt::format(" Did you mean {}?", list_choices(meant));
}

std::string wrap(std::string_view text, std::size_t indent, std::size_t width) {
  std::string wrapped;
  std::size_t column = indent;
  for (const std::string_view word : split_at_blanks(text)) {
    if (column > indent && column + 1 + word.size() > width) {
      wrapped += '\n' + std::string(indent, ' ');
      column = indent;
    } else if (column > indent) {
      wrapped += ' ';
      ++column;
    }
    wrapped += word;
    column += word.size();
  }
  return wrapped;
}

}  // namespace flavjet
