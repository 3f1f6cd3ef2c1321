#pragma once

#include <string>
#include <vector>

#include "algorithms/table.hpp"
#include "base/text.hpp"
#include "cli/options.hpp"

/// Files made from the tables of options and algorithms that the parser reads.
namespace flavjet::generated {

/// Fills in the marks, such as @OPTIONS@.
std::string manual(const std::string& outline);

std::string bash_completion();
std::string zsh_completion();
std::string fish_completion();

/// Replaces the marks in an outline, and @NOTICE@.
inline std::string fill(std::string_view outline, const std::vector<std::pair<std::string, std::string>>& parts) {
  std::string text = replace_all(outline, "@NOTICE@", "Made by the build target 'generated'; edits here are lost.");
  for (const auto& [mark, part] : parts) text = replace_all(text, mark, part);
  return text;
}

/// Whether its choices are the items of a list.
inline bool completes_items(const OptionInfo& option) {
  return option.value_name.ends_with(",...") && !option.choices.empty();
}

/// What may follow "NAME:", such as "alpha=" and "base=ca".
inline std::vector<std::string> key_completions(const AlgorithmInfo& info) {
  std::vector<std::string> words;
  for (const KeyInfo& key : all_keys(info)) {
    if (key.choices.empty()) words.push_back(key.name + '=');
    for (const std::string& choice : key.choices) words.push_back(key.name + '=' + choice);
  }
  return words;
}

}  // namespace flavjet::generated
