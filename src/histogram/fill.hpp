#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "event/event.hpp"
#include "histogram/spec.hpp"

namespace flavjet {

struct LabelledJet {
  FourMomentum p;
  Flavour flavour;
  OpenJet* inside = nullptr;  ///< There if any histogram opens jets.
};

/// One value in one histogram, for one of the series that it compares.
struct Fill {
  std::uint32_t histogram;
  std::uint32_t bin;
  std::uint32_t series;
  double x;
  double factor;  ///< On the event's weights.
};

/// Appends what an event puts in each histogram. The jets come hardest first.
void add_fills(const std::vector<HistogramSpec>& histograms, std::uint32_t series, const std::vector<LabelledJet>& jets,
               const std::optional<Boson>& boson, std::vector<Fill>& fills);

}  // namespace flavjet
