#include "options/values.hpp"

#include <fmt/format.h>

#include <climits>

#include "base/number.hpp"

namespace flavjet {

const OptionInfo& OptionValues::option(const std::string& name) const {
  const auto found = std::ranges::find(options_, name, &OptionInfo::name);
  if (found == options_.end()) throw std::logic_error("undeclared option " + name);
  return *found;
}

void OptionValues::add(const std::string& name, const std::vector<std::string>& values) {
  std::vector<std::string>& given = given_[name];
  given.insert(given.begin(), values.begin(), values.end());
}

void OptionValues::allow_only(const std::vector<std::string>& names, const std::string& reason) const {
  for (const auto& [name, values] : given_) {
    if (std::ranges::count(names, name) == 0)
      throw UsageError(fmt::format("{}, so --{} is out of place", reason, name), {{name}});
  }
}

void OptionValues::refuse_unknown(const std::string& spelling) const {
  std::vector<std::string> known;
  known.reserve(options_.size());
  for (const OptionInfo& info : options_) known.push_back("--" + info.name);
  throw UsageError(
      fmt::format("there is no option {}.{}", quote(spelling), spelling.size() > 2 ? suggest(spelling, known) : ""));
}

std::vector<std::string> OptionValues::all(const std::string& name) const {
  if (has(name)) return given_.at(name);
  const std::string& fallback = option(name).fallback;
  return fallback.empty() ? std::vector<std::string>{} : std::vector{fallback};
}

std::optional<std::string> OptionValues::text(const std::string& name) const {
  const std::vector<std::string> values = all(name);
  if (values.empty()) return std::nullopt;
  if (values.back().empty()) throw UsageError(fmt::format("--{} needs a value", name), {{name, ""}});
  return values.back();
}

std::optional<double> OptionValues::number(const std::string& name, const Range& range) const {
  return parsed(name, [&](const std::string& value) { return parse_number(value, range, "--" + name); });
}

std::optional<std::int64_t> OptionValues::integer(const std::string& name, std::int64_t least,
                                                  std::int64_t most) const {
  return parsed(name, [&](const std::string& value) { return parse_integer(value, least, most, "--" + name); });
}

std::string OptionValues::word(const std::string& name) const {
  const std::vector<std::string>& choices = option(name).choices;
  const auto chosen = [&](const std::string& value) {
    return choices[parse_choice(lower_case(value), choices, "--" + name)];
  };
  return parsed(name, chosen).value_or("");
}

std::int64_t parse_integer(std::string_view text, std::int64_t least, std::int64_t most, std::string_view what) {
  const auto value = to_integer(text);
  if (value && *value >= least && *value <= most) return *value;
  const std::string range = most < INT_MAX ? fmt::format(" from {} to {}", least, most)
                            : least >= 0   ? fmt::format(" of at least {}", least)
                                           : "";
  throw UsageError(fmt::format("{} must be an integer{}, not {}", what, range, quote(text)));
}

}  // namespace flavjet
