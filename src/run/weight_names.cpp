#include "run/weight_names.hpp"

#include <fmt/format.h>
#include <fnmatch.h>
#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"

namespace flavjet {

std::vector<std::string> matching_weights(Event& event, const std::vector<std::string>& patterns) {
  const std::vector<std::string>& names = event.weight_names;
  const auto fits = [](const std::string& pattern, const std::string& name) {
    return pattern == name || fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
  };
  const auto matches = [&](const std::string& pattern, const std::string& name) {
    return pattern == name || (std::ranges::count(event.nominal_names, name) == 0 && fits(pattern, name));
  };
  for (const std::string& pattern : patterns) {
    if (std::ranges::any_of(names, [&](const std::string& name) { return matches(pattern, name); })) continue;
    if (std::ranges::any_of(names, [&](const std::string& name) { return fits(pattern, name); })) {
      event.warnings.push_back(
          {"only nominal",
           fmt::format("--weights {} matches only the nominal weight, so it adds no variation", quote(pattern))});
      continue;
    }
    throw FileError(
        fmt::format("--weights {} matches no variation; {}.{}", quote(pattern),
                    names.empty() ? "the input has no named weights" : "--list-weights shows the input's names",
                    suggest(pattern, names)));
  }
  std::vector<std::string> found;
  std::set<std::string> seen;
  for (const std::string& name : names) {
    if (std::ranges::any_of(patterns, [&](const std::string& pattern) { return matches(pattern, name); }) &&
        seen.insert(name).second)
      found.push_back(name);
  }
  return found;
}

}  // namespace flavjet
