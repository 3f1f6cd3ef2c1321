#pragma once

#include <span>
#include <string>
#include <vector>

#include "event/momentum.hpp"

namespace flavjet {

struct Observable {
  enum class Takes { one_object, two_objects, a_class };

  std::string name;
  Takes takes;
  std::string symbol;  ///< For plots.
  std::string tex;     ///< The same for YODA.
  bool in_gev;
  double (*value)(std::span<const FourMomentum> arguments);
};

const std::vector<Observable>& observable_table();

}  // namespace flavjet
