#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "histogram/observables.hpp"

namespace flavjet {

/// "b2", "bb1", "j", "l1" or "V".
struct Term {
  static constexpr std::size_t each = 0;

  friend bool operator==(const Term&, const Term&) = default;

  char letter = 'j';  ///< j, g, a quark's, l or V.
  std::size_t rank = each;
  bool in_both_prongs = false;
};

/// A sum of terms.
using Object = std::vector<Term>;

/// An observable of some objects, or else a number.
struct Factor {
  const Observable* observable = nullptr;
  std::vector<Object> arguments{};
  double number = 0;
  bool divides = false;
};

/// Factors from left to right. With none it is 1.
using Value = std::vector<Factor>;

/// An object that must exist, or else a value that must be on one side of a bound.
struct Test {
  Object object{};
  Value value{};
  bool is_below = false;
  double bound = 0;
};

/// One --hist.
struct HistogramSpec {
  /// Reads 'VALUE [if TEST [and TEST]...] [times VALUE]: BINS', where the boson has so many leptons; 0 if there is
  /// none. Throws a UsageError that points at the place.
  static HistogramSpec parse(std::string_view text, std::size_t leptons);

  /// Whether any of its objects is of this kind, such as 'c'.
  bool needs(char letter) const;
  /// Whether any is of the class bb or cc.
  bool needs_prongs() const;
  bool needs_signs() const;
  bool opens_jets() const;
  bool is_groomed() const;

  /// With the bins below and above the edges.
  std::size_t bin_count() const { return edges.size() + 1; }
  /// One more, which all fills go into, since a group may fill several bins.
  std::size_t total_bin() const { return bin_count(); }

  std::string name;  ///< The text before the colon.
  Value value;
  std::vector<Test> tests;
  Value times;
  std::optional<Term> in_turn;  ///< The class whose jets each make a fill.
  std::vector<double> edges;

 private:
  bool any_factor(const std::function<bool(const Factor&)>& holds) const;
  bool any_term(const std::function<bool(const Term&)>& holds) const;
};

}  // namespace flavjet
