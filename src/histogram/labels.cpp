#include "histogram/labels.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"

namespace flavjet {
namespace {

int power_of_gev(const Value& value) {
  int power = 0;
  for (const Factor& factor : value) {
    if (factor.observable != nullptr && factor.observable->in_gev) power += factor.divides ? -1 : 1;
  }
  return power;
}

std::string in_brackets(const std::string& unit) { return unit.empty() ? "" : " [" + unit + "]"; }

}  // namespace

std::string HistogramLabels::x() const { return as_maths(of(spec_.value)) + in_brackets(x_unit()); }

std::string HistogramLabels::x_unit() const { return with_gev("", power_of_gev(spec_.value)); }

std::string HistogramLabels::y_in_pb() const {
  const Observable* const lone = spec_.value.size() == 1 ? spec_.value.front().observable : nullptr;
  const bool is_tex = markup_ == Markup::tex;
  const std::string variable = lone == nullptr ? "x" : is_tex ? lone->tex : lone->symbol;
  return as_maths((is_tex ? "d\\sigma/d" : "d\u03c3/d") + variable) + in_brackets(y_unit("pb"));
}

std::string HistogramLabels::y_unit(const std::string& unit) const {
  return with_gev(unit, power_of_gev(spec_.times) - power_of_gev(spec_.value));
}

std::string HistogramLabels::total_unit(const std::string& unit) const {
  return with_gev(unit, power_of_gev(spec_.times));
}

std::string HistogramLabels::conditions() const {
  std::vector<std::string> tests;
  for (const Test& test : spec_.tests) {
    tests.push_back(test.value.empty()
                        ? of(test.object)
                        : fmt::format("{} {} {:g}", of(test.value), test.is_below ? '<' : '>', test.bound));
  }
  const std::string text = tests.empty() ? "" : fmt::format("with {}", fmt::join(tests, " and "));
  return spec_.times.empty() ? text : text + (text.empty() ? "" : ", ") + "weighted by " + of(spec_.times);
}

std::string HistogramLabels::of(const Object& sum) const {
  const bool is_tex = markup_ == Markup::tex;
  std::string text;
  for (const Term& term : sum) {
    if (!text.empty()) text += '+';
    text += term.letter != 'l' ? std::string(term.in_both_prongs ? 2 : 1, term.letter) : is_tex ? "\\ell" : "\u2113";
    if (term.letter == 'V' || term.rank == Term::each) continue;
    text += is_tex && term.rank < 10 ? fmt::format("_{}", term.rank) : fmt::format("_{{{}}}", term.rank);
  }
  return text;
}

std::string HistogramLabels::of(const Value& value) const {
  const bool is_tex = markup_ == Markup::tex;
  std::string text;
  for (const Factor& factor : value) {
    if (!text.empty()) text += factor.divides ? "/" : is_tex ? "\\cdot " : "\u00b7";
    if (factor.observable == nullptr) {
      text += replace_all(fmt::format("{:g}", factor.number), "-", is_tex ? "-" : "\u2212");
      continue;
    }
    std::vector<std::string> arguments;
    arguments.reserve(factor.arguments.size());
    for (const Object& argument : factor.arguments) arguments.push_back(of(argument));
    text +=
        fmt::format("{}({})", is_tex ? factor.observable->tex : factor.observable->symbol, fmt::join(arguments, ","));
  }
  return text;
}

std::string HistogramLabels::with_gev(const std::string& unit, int power) const {
  if (power == 0) return unit;
  const std::string exponent = markup_ == Markup::plain ? fmt::format("^{}", std::abs(power))
                                                        : as_maths(fmt::format("^{{{}}}", std::abs(power)));
  const std::string gev = std::abs(power) == 1 ? "GeV" : "GeV" + exponent;
  if (power > 0) return unit.empty() ? gev : unit + ' ' + gev;
  return (unit.empty() ? "1" : unit) + '/' + gev;
}

}  // namespace flavjet
