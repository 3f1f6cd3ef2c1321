#include "irc/sampling/emission_class.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

namespace flavjet {
namespace {

using enum Emission;
const std::vector<std::string> emission_names{"FHC", "IHC", "FDS", "IDS"};

}  // namespace

EmissionClass EmissionClass::parse(std::string_view text) {
  EmissionClass parsed;
  for (const std::string_view item : split(text, ',')) {
    std::string name(trim(item));
    std::ranges::transform(name, name.begin(), [](char c) { return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c; });
    parsed.emissions.push_back(static_cast<Emission>(parse_choice(name, emission_names, "each item of --emissions")));
  }
  std::ranges::sort(parsed.emissions);
  if (parsed.order() > highest_order) {
    throw UsageError(fmt::format("--emissions {} is of order {}, and the highest is {}", parsed.name(), parsed.order(),
                                 highest_order));
  }
  return parsed;
}

int EmissionClass::count(Emission emission) const { return static_cast<int>(std::ranges::count(emissions, emission)); }
int EmissionClass::order() const { return static_cast<int>(emissions.size()) + count(FDS) + count(IDS); }

std::string EmissionClass::name() const {
  std::string text;
  for (const Emission emission : emissions) text += (text.empty() ? "" : ",") + name_of(emission, emission_names);
  return text;
}

std::string EmissionClass::obstacle(Collider collider, Nesting nesting) const {
  if (collider == Collider::ee && count(IHC) + count(IDS) > 0)
    return "e+e- has no initial-state emissions; use FHC and FDS";
  if (nesting == Nesting::soft && (count(FDS) == 0 || count(FDS) + count(IDS) < 2)) {
    return "--nesting soft needs an FDS pair and another pair to radiate it, so order 4 or more";
  }
  if (nesting == Nesting::sides && (count(FHC) == 0 || count(FDS) < 2)) {
    return "--nesting sides needs an FHC splitting and two FDS pairs, so order 5 or more";
  }
  return {};
}

std::string glossary_of(const std::vector<EmissionClass>& classes) {
  const std::vector<std::string> meanings{"a final-state hard-collinear splitting",
                                          "an initial-state hard-collinear splitting", "a final-state double-soft pair",
                                          "an initial-state double-soft pair"};
  std::vector<std::string> parts;
  for (const Emission emission : {FHC, IHC, FDS, IDS}) {
    if (std::ranges::none_of(classes, [&](const EmissionClass& one) { return one.count(emission) > 0; })) continue;
    parts.push_back(fmt::format("{} is {}", name_of(emission, emission_names), name_of(emission, meanings)));
  }
  return wrap(list_choices(parts, "and") + ". Each has ln(pt/GeV) below lnptmax.", 0, 100) + '\n';
}

std::vector<EmissionClass> classes_of_order(int order) {
  std::vector<EmissionClass> classes;
  for (int pairs = 0; 2 * pairs <= order; ++pairs) {
    const int splittings = order - 2 * pairs;
    for (int initial_pairs = 0; initial_pairs <= pairs; ++initial_pairs) {
      for (int initial_splittings = 0; initial_splittings <= splittings; ++initial_splittings) {
        std::vector<Emission> emissions(splittings - initial_splittings, FHC);
        emissions.insert(emissions.end(), initial_splittings, IHC);
        emissions.insert(emissions.end(), pairs - initial_pairs, FDS);
        emissions.insert(emissions.end(), initial_pairs, IDS);
        classes.push_back({emissions});
      }
    }
  }
  return classes;
}

}  // namespace flavjet
