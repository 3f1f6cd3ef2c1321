#include "cli/config_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"

namespace flavjet {
namespace {

using Type = ConfigEntry::Type;

[[noreturn]] void refuse(const ConfigEntry& entry, const std::string& cause) {
  throw UsageError(fmt::format("{}: {}", entry.place, cause));
}

[[noreturn]] void refuse_unknown(const ConfigEntry& entry, const std::vector<OptionInfo>& options) {
  std::vector<std::string> names;
  for (const OptionInfo& option : options) {
    if (option.is_spelled("-" + entry.key) || option.is_spelled(entry.key)) {
      refuse(entry, fmt::format("keys are long names without dashes, so write {} as {}", quote(entry.key),
                                quote(option.name)));
    }
    names.push_back(option.name);
  }
  refuse(entry, fmt::format("there is no option {}.{}", quote(entry.key), suggest(entry.key, names)));
}

/// None for a flag that is false.
std::vector<ConfigValue> values_for(const OptionInfo& option, const ConfigEntry& entry) {
  if (option.name == "config") refuse(entry, "one file cannot name another; repeat --config instead");
  if (!option.takes_value()) {
    if (entry.type != Type::boolean) refuse(entry, entry.key + " must be true or false, without quotes");
    return entry.values.front().text == "true" ? entry.values : std::vector<ConfigValue>{};
  }
  if (entry.type == Type::boolean) refuse(entry, entry.key + " needs a value, not true or false");
  if (entry.type == Type::single) return entry.values;
  // An empty list would look like "none", and mean the default.
  if (entry.values.empty() && !(option.is_repeatable() && option.fallback.empty())) {
    refuse(entry, fmt::format("{} is an empty list; give it a value, or leave it out", entry.key));
  }
  if (option.is_repeatable()) return entry.values;
  if (option.kind == ValueKind::choice || option.kind == ValueKind::file) {
    refuse(entry, entry.key + " takes one value, not a list");
  }
  std::vector<std::string> items;
  for (const ConfigValue& value : entry.values) items.push_back(value.text);
  return {{fmt::format("{}", fmt::join(items, ",")), entry.place}};
}

}  // namespace

void ConfigFiles::read(const std::string& path, const CommandInfo& command) {
  const std::vector<OptionInfo> options = options_of(command.command);
  std::map<std::string, std::string> keys_seen;
  for (const ConfigEntry& entry : read_toml_entries(path)) {
    const std::string spelling = "--" + entry.key;
    const auto option = std::ranges::find_if(options, [&](const OptionInfo& o) { return o.is_spelled(spelling); });
    if (option == options.end()) {
      const unsigned owners = owners_of(spelling);
      if (owners == 0) refuse_unknown(entry, options);
      warnings.push_back(
          fmt::format("{}: passing over {}, an option of {}", entry.place, entry.key, list_commands(owners)));
      continue;
    }
    if (const auto [seen, is_new] = keys_seen.emplace(option->name, entry.key); !is_new) {
      refuse(entry, fmt::format("{} and {} are the same option", seen->second, entry.key));
    }
    std::vector<ConfigValue>& all = values[option->name];
    if (!option->is_repeatable()) all.clear();
    for (ConfigValue& value : values_for(*option, entry)) all.push_back(std::move(value));
    if (all.empty()) values.erase(option->name);
  }
}

std::string ConfigFiles::places_of(const std::vector<Culprit>& culprits) const {
  std::string lines;
  for (const auto& [name, all] : values) {
    for (const ConfigValue& value : all) {
      const auto is_it = [&, &name = name](const Culprit& one) {
        return one.option == name && one.value.value_or(value.text) == value.text;
      };
      if (std::ranges::any_of(culprits, is_it))
        lines += fmt::format("\n{}: sets {} to {}", value.place, name, quote(value.text));
    }
  }
  return lines;
}

}  // namespace flavjet
