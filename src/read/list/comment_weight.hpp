#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace flavjet {

/// The weight in a comment such as "# event 7 weight 0.25", which is how JETSCAPE begins an event.
struct CommentWeight {
  /// Nothing unless the word "weight" is followed by what looks like a number.
  static std::optional<CommentWeight> in(std::string_view comment);

  /// Throws InputError if it is no number after all.
  double value() const;

  std::string text;
  std::string event_number;  ///< The comment's first digits.
  std::int64_t line = 0;
};

}  // namespace flavjet
