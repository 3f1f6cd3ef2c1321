#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "histogram/observables.hpp"

namespace flavjet {

/// "b2", "bb1", "j", "l1" or "V".
struct Term {
  static constexpr std::size_t each = 0;

  char letter = 'j';  ///< j, g, a quark's, l or V.
  std::size_t rank = each;
  bool in_both_prongs = false;
};

/// A sum of terms.
using Object = std::vector<Term>;

/// One --hist.
struct HistogramSpec {
  /// Reads 'OBSERVABLE [if OBJECT]: BINS', where the boson has so many leptons; 0 if there is none.
  /// Throws a UsageError that points at the place.
  static HistogramSpec parse(std::string_view text, std::size_t leptons);

  /// The observable in a plot's symbols, with its unit.
  std::string axis_label() const;

  /// Whether any of its objects is of this kind, such as 'c'.
  bool needs(char letter) const;

  /// Whether any is of the class bb or cc.
  bool needs_prongs() const;
  bool opens_jets() const { return observable->shape != nullptr || needs_prongs(); }
  bool is_groomed() const { return (observable->shape != nullptr && observable->shape->is_groomed) || needs_prongs(); }

  /// With the bins below and above the edges.
  std::size_t bin_count() const { return edges.size() + 1; }

  std::string name;  ///< The text before the colon.
  const Observable* observable = nullptr;
  std::vector<Object> arguments;
  Object condition;
  std::vector<double> edges;
};

}  // namespace flavjet
