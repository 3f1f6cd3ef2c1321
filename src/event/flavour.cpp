#include "event/flavour.hpp"
#include "base/text.hpp"

#include <cstdlib>

namespace flavjet {

std::string label(const Flavour& flavour) {
  std::string text;
  for (std::size_t q = quark_count; q-- > 0;) {
    for (int copy = 0; copy < std::abs(flavour[q]); ++copy) {
      if (!text.empty()) text += '+';
      text += quark_letters[q];
      if (flavour[q] < 0) text += "bar";
    }
  }
  return text.empty() ? "none" : text;
}

std::optional<std::size_t> quark_of_letter(char letter) {
  const std::size_t quark = quark_letters.find(letter);
  return quark == std::string_view::npos ? std::nullopt : std::optional(quark);
}

std::optional<Flavour> flavour_of_label(std::string_view text) {
  Flavour flavour;
  if (text == "none") return flavour;
  for (const std::string_view part : split(text, '+')) {
    const auto quark = part.empty() ? std::nullopt : quark_of_letter(part[0]);
    if (!quark || (part.size() > 1 && part.substr(1) != "bar")) return std::nullopt;
    flavour[*quark] += part.size() > 1 ? -1 : 1;
  }
  return flavour;
}

}  // namespace flavjet
