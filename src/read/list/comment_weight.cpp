#include "read/list/comment_weight.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "read/fields.hpp"

namespace flavjet {

std::optional<CommentWeight> CommentWeight::in(std::string_view comment) {
  std::string text = lower_case(comment);
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    // A comma between digits may be a decimal mark, and then 0,5 must not pass for 0.
    const bool is_in_number = text[i] == ',' && is_digit(text[i - 1]) && is_digit(text[i + 1]);
    if (contains("#=:,;|\"", {&text[i], 1}) && !is_in_number) text[i] = ' ';
  }
  const std::vector<std::string_view> words = split_at_blanks(std::string_view(text).substr(text.find('#') + 1));
  const auto word = std::ranges::find(words, "weight");
  if (words.end() - word < 2) return std::nullopt;
  const std::string_view number = word[1];
  if (number.find_first_of("0123456789.+-*") != 0 && number != "nan" && number != "inf" && number != "infinity")
    return std::nullopt;
  const std::size_t digits = std::min(text.find_first_of("0123456789"), text.size());
  return CommentWeight{std::string(number), text.substr(digits, text.find_first_not_of("0123456789", digits) - digits)};
}

double CommentWeight::value() const {
  const auto number = to_real(text);
  if (!number) throw InputError(not_a_number("the weight", text), line);
  return *number;
}

}  // namespace flavjet
