#include "histogram/spec.hpp"

#include <algorithm>

namespace flavjet {

bool HistogramSpec::any_factor(const std::function<bool(const Factor&)>& holds) const {
  return std::ranges::any_of(value, holds) || std::ranges::any_of(times, holds) ||
         std::ranges::any_of(tests, [&](const Test& test) { return std::ranges::any_of(test.value, holds); });
}

bool HistogramSpec::any_term(const std::function<bool(const Term&)>& holds) const {
  const auto has_one = [&](const Object& object) { return std::ranges::any_of(object, holds); };
  return std::ranges::any_of(tests, has_one, &Test::object) ||
         any_factor([&](const Factor& factor) { return std::ranges::any_of(factor.arguments, has_one); });
}

bool HistogramSpec::needs(char letter) const {
  return any_term([letter](const Term& term) { return term.letter == letter; });
}

bool HistogramSpec::needs_prongs() const { return any_term(&Term::in_both_prongs); }

bool HistogramSpec::needs_signs() const {
  return any_factor([](const Factor& one) {
    return one.observable != nullptr && one.observable->takes == Observable::Takes::a_flavoured_jet;
  });
}

bool HistogramSpec::opens_jets() const {
  return needs_prongs() ||
         any_factor([](const Factor& one) { return one.observable != nullptr && one.observable->shape != nullptr; });
}

bool HistogramSpec::is_groomed() const {
  return needs_prongs() || any_factor([](const Factor& one) {
           return one.observable != nullptr && one.observable->shape != nullptr && one.observable->shape->is_groomed;
         });
}

}  // namespace flavjet
