#pragma once

#include <string>
#include <vector>

#include "options/values.hpp"

namespace flavjet {

/// The words of a command line that are no option's.
struct OtherWords {
  std::vector<std::string> operands;
  std::vector<std::string> unknown_options;  ///< Without any "=VALUE".
};

// These add the options of a command line to `values`, and throw UsageError if one lacks its value.

OtherWords read_words(std::vector<std::string> words, OptionValues& values);

/// Blanks part the words, except inside quotes.
OtherWords read_line(const std::string& line, OptionValues& values);

}  // namespace flavjet
