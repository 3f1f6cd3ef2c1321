#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/jet_finder.hpp"

namespace flavjet {

/// An event with the jets of each algorithm of the run.
struct ClusteredEvent {
  std::int64_t index;  ///< From 0, across all inputs.
  const Event& event;
  std::vector<Jets<FourMomentum>> jets{};
  std::vector<Trace> traces{};  ///< One for each algorithm, if the run asks for them.

  std::int64_t number() const { return event.number.value_or(index); }
};

}  // namespace flavjet
