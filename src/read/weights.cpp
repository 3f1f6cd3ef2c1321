#include "read/weights.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "base/error.hpp"
#include "base/text.hpp"

namespace flavjet {
namespace {

/// In order of preference.
constexpr std::array<std::string_view, 5> nominal_names{"weight", "default", "nominal", "0", "weight_merging=0.000"};

std::optional<std::size_t> nominal_position(const std::vector<std::string>& names) {
  for (const std::string_view nominal : nominal_names) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (names[i].size() == nominal.size() && lower_case(names[i]) == nominal) return i;
    }
  }
  return std::nullopt;
}

/// Looks from `from` on first, since variations are asked for in the input's own order.
std::size_t position_of(const std::string& wanted, const std::vector<std::string>& names, std::size_t from) {
  for (std::size_t i = from; i < from + names.size(); ++i) {
    if (const std::size_t at = i % names.size(); names[at] == trim(wanted)) return at;
  }

  constexpr std::size_t most_shown = 8;
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(names.size(), most_shown); ++i) shown.push_back(quote(names[i]));
  if (names.size() > most_shown) shown.push_back(fmt::format("{} more", names.size() - most_shown));
  throw FileError(fmt::format("no weight is named {}; the event has {}.{}", quote(wanted),
                              names.empty() ? "no named weights" : list_choices(shown, "and"), suggest(wanted, names)));
}

}  // namespace

void choose_named_weights(const std::vector<std::string>& names, const std::vector<double>& values,
                          const ReadOptions& options, Event& event) {
  std::size_t from = 0;
  const auto value_of = [&](const std::string& name) {
    const std::size_t position = position_of(name, names, from);
    if (position >= values.size()) throw InputError(fmt::format("the weight {} has a name but no value", quote(name)));
    from = position + 1;
    return values[position];
  };
  event.weight = options.weight_name ? value_of(*options.weight_name) : event.nominal_weight;
  from = 0;
  event.variations.reserve(options.variation_names.size());
  for (const std::string& name : options.variation_names) event.variations.push_back(value_of(name));
  if (options.keep_weight_names) event.weight_names = names;
}

std::size_t choose_weights(const std::vector<std::string>& names, const std::vector<double>& values,
                           const ReadOptions& options, Event& event) {
  const std::optional<std::size_t> named = nominal_position(names);
  const std::size_t position = named && *named < values.size() ? *named : 0;
  event.nominal_weight = values.empty() ? 1 : values[position];
  choose_named_weights(names, values, options, event);
  if (options.keep_weight_names && position < names.size()) event.nominal_names = {names[position]};

  if (!names.empty() && names.size() != values.size()) {
    const std::string taken = options.weight_name ? quote(*options.weight_name)
                              : values.empty()    ? "1"
                                                  : quote(names[position]);
    event.warnings.push_back({"weight count", fmt::format("{} weight names for {} values; the weight used is {}",
                                                          names.size(), values.size(), taken)});
  } else if (!named && names.size() > 1 && !options.weight_name) {
    event.warnings.push_back({"nominal weight", fmt::format("none of the {} weights has a name that means nominal, so "
                                                            "the first, {}, is used; --weight chooses another",
                                                            names.size(), quote(names[0]))});
  }
  return position;
}

}  // namespace flavjet
