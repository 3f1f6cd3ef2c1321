#include "read/weights.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"

namespace flavjet {
namespace {

std::size_t nominal_position(const std::vector<std::string>& names) {
  for (const std::string_view nominal : {"weight", "default", "nominal", "0"}) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (names[i].size() == nominal.size() && lower_case(names[i]) == nominal) return i;
    }
  }
  return 0;
}

std::size_t position_of(const std::string& wanted, const std::vector<std::string>& names) {
  const auto found = std::ranges::find(names, trim(wanted));
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());

  constexpr std::size_t most_shown = 8;
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(names.size(), most_shown); ++i) shown.push_back(quote(names[i]));
  if (names.size() > most_shown) shown.push_back(fmt::format("{} more", names.size() - most_shown));
  throw FileError(fmt::format("no weight is named {}; the event has {}.{}", quote(wanted),
                              names.empty() ? "no named weights" : list_choices(shown, "and"), suggest(wanted, names)));
}

}  // namespace

void choose_weight(const std::vector<std::string>& names, const std::vector<double>& values,
                   const std::optional<std::string>& wanted, Event& event) {
  std::size_t position = wanted ? position_of(*wanted, names) : nominal_position(names);
  if (position >= values.size()) {
    if (wanted) throw InputError(fmt::format("the weight {} has a name but no value", quote(*wanted)));
    position = 0;
  }
  event.weight = values.empty() ? 1 : values[position];
  if (!names.empty() && names.size() != values.size()) {
    const std::string taken = values.empty() ? "1" : position < names.size() ? quote(names[position]) : "the first";
    event.warnings.push_back({"weight count", fmt::format("{} weight names for {} values; the weight used is {}",
                                                          names.size(), values.size(), taken)});
  }
}

}  // namespace flavjet
