#include "cli/toml_entries.hpp"

#include <fmt/format.h>

// Without NDEBUG, toml++ asserts on some malformed files that it would go on to refuse properly.
#define TOML_ASSERT(expression) static_assert(true)
#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/bytes/source.hpp"

namespace flavjet {
namespace {

std::string name_of_file(const std::string& path) { return path == "-" ? "stdin" : path; }

std::string place_of(const std::string& path, const toml::source_region& source) {
  return fmt::format("{}:{}", name_of_file(path), source.begin.line);
}

std::string text_of_file(const std::string& path) {
  constexpr std::size_t most = 1U << 16U;  // Also bounds the parser's recursion into dotted keys.
  std::string text(most + 1, '\0');
  std::size_t size = 0;
  try {
    const Interrupt never_raised;
    const std::unique_ptr<Source> source = open_file(path, never_raised);
    for (std::size_t count = 1; count > 0 && size < text.size(); size += count) {
      count = source->read(text.data() + size, text.size() - size);
    }
  } catch (const DataError& error) {
    throw FileError(fmt::format("{}: {}", name_of_file(path), error.what()));
  }
  if (size > most) {
    throw UsageError(fmt::format("{}: --config takes a TOML file of at most {} KiB", name_of_file(path), most >> 10U));
  }
  text.resize(size);
  return text;
}

toml::table parse(const std::string& path) {
  const std::string text = text_of_file(path);
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    const std::vector<std::string_view> lines = split(text, '\n');
    const std::string_view line = trim(lines[std::clamp<std::size_t>(error.source().begin.line, 1, lines.size()) - 1]);
    throw UsageError(fmt::format("{}: {} is not TOML, such as ptmin = 30 or level = \"parton\". {}",
                                 place_of(path, error.source()), quote(line), error.description()));
  }
}

ConfigValue value_of(const std::string& path, const std::string& key, const toml::node& node) {
  const std::string place = place_of(path, node.source());
  if (const auto* text = node.as_string()) {
    if (text->get().find('\0') != absent) throw UsageError(fmt::format("{}: {} holds a NUL", place, quote(key)));
    return {text->get(), place};
  }
  if (const auto* integer = node.as_integer()) return {std::to_string(integer->get()), place};
  if (const auto* real = node.as_floating_point()) return {fmt::format("{}", real->get()), place};
  if (node.is_table()) {
    throw UsageError(fmt::format("{}: {} is a table, but options are keys at the top level", place, quote(key)));
  }
  throw UsageError(fmt::format("{}: {} may hold only numbers and text in quotes", place, quote(key)));
}

}  // namespace

std::vector<ConfigEntry> read_toml_entries(const std::string& path) {
  const toml::table table = parse(path);
  std::vector<const toml::key*> keys;
  for (const auto& [key, node] : table) keys.push_back(&key);
  std::ranges::sort(keys, {}, [](const toml::key* key) { return key->source().begin.line; });

  std::vector<ConfigEntry> entries;
  for (const toml::key* key : keys) {
    const toml::node& node = *table.get(key->str());
    ConfigEntry entry{std::string(key->str()), place_of(path, key->source())};
    if (const auto* boolean = node.as_boolean()) {
      entry.type = ConfigEntry::Type::boolean;
      entry.values = {{boolean->get() ? "true" : "false", entry.place}};
    } else if (const auto* list = node.as_array()) {
      entry.type = ConfigEntry::Type::list;
      for (const toml::node& item : *list) entry.values.push_back(value_of(path, entry.key, item));
    } else {
      entry.values = {value_of(path, entry.key, node)};
    }
    entries.push_back(std::move(entry));
  }
  return entries;
}

}  // namespace flavjet
