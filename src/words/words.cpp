#include "words/words.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <functional>

namespace flavjet {
namespace {

/// CLI11 compares each option that it is told of with all before, which costs more than parsing does.
bool may_be_in(std::string_view text, const OptionInfo& option) {
  return contains(text, option.name) || (option.letter != 0 && text.find(option.letter) != absent) ||
         (!option.alias.empty() && contains(text, option.alias));
}

/// CLI11 would take "[a,b]" for a list and "{}" for an empty one. No word of a command line has a NUL of its own.
void shield(std::string& word) {
  if (word.ends_with(']') || word.ends_with('}')) word += '\0';
}

std::vector<std::string> unshielded(std::vector<std::string> words) {
  for (std::string& word : words) std::erase(word, '\0');
  return words;
}

/// `text` holds all the words.
OtherWords read(std::string_view text, OptionValues& values, const std::function<void(CLI::App&)>& parse) {
  OtherWords others;
  CLI::App parser;
  parser.set_help_flag();
  parser.allow_extras();
  parser.add_option("FILE", others.operands);
  for (const OptionInfo& info : values.options()) {
    if (!may_be_in(text, info)) continue;
    const std::string names = join(info.spellings(), ",");
    if (info.takes_value()) {
      parser.add_option(names)->take_all();
    } else {
      parser.add_flag(names)->disable_flag_override();
    }
  }
  try {
    parse(parser);
  } catch (const CLI::ArgumentMismatch& error) {
    // CLI11's own words, which begin with the option's name, are obscure.
    const std::string text = error.what();
    const std::string name = text.substr(0, text.find_first_of(": "));
    throw UsageError(name.starts_with("--") ? name + " needs a value"
                                            : fmt::format("the flag {} takes no value", quote(name)));
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  others.operands = unshielded(others.operands);
  for (const std::string& word : unshielded(parser.remaining())) {
    if (word != "--") others.unknown_options.push_back(word.substr(0, word.find('=')));
  }
  for (const OptionInfo& info : values.options()) {
    if (!may_be_in(text, info)) continue;
    const CLI::Option& parsed = *parser.get_option("--" + info.name);
    if (parsed.count() > 0) values.add(info.name, unshielded(parsed.results()));
  }
  return others;
}

}  // namespace

OtherWords read_words(std::vector<std::string> words, OptionValues& values) {
  std::ranges::reverse(words);
  std::ranges::for_each(words, shield);
  return read(join(words, " "), values, [&](CLI::App& parser) { parser.parse(words); });
}

OtherWords read_line(const std::string& line, OptionValues& values) {
  return read(line, values, [&](CLI::App& parser) { parser.parse(line); });
}

}  // namespace flavjet
