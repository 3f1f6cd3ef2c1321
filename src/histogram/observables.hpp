#pragma once

#include <span>
#include <string>
#include <vector>

#include "event/momentum.hpp"
#include "shapes/table.hpp"

namespace flavjet {

struct Observable {
  enum class Takes { one_object, two_objects, a_class, one_jet, a_flavoured_jet, a_lepton_or_boson };

  std::string name;
  Takes takes;
  std::string symbol;  ///< For plots.
  std::string tex;     ///< The same for YODA.
  bool in_gev;
  double (*value)(std::span<const FourMomentum> arguments) = nullptr;  ///< If it takes objects or a class.
  const Shape* shape = nullptr;                                        ///< If it takes one jet.
};

const std::vector<Observable>& observable_table();

}  // namespace flavjet
