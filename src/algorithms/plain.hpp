#pragma once

#include "algorithms/flavour_sum.hpp"
#include "base/text.hpp"
#include "processor/jet_finder.hpp"

namespace flavjet {

/// Anti-kt, C/A and kt, with the sum of the constituents' flavours.
template <Base base>
struct PlainEntry {
  static AlgorithmInfo info() {
    const std::vector<std::string> titles{"Anti-kt", "Cambridge/Aachen", "kt (Durham in exclusive e+e-)"};
    return {.name = name_of(base, base_names),
            .summary = name_of(base, titles) + ", with the sum of the constituents' flavours",
            .safety = "Unsafe from order 2: a soft quark pair changes the label.",
            .approach = Approach::follows_base,
            .base = base,
            .takes_any = true,
            .configure = [](Algorithm& algorithm, const ClusteringSetup&) { algorithm.branches = Branches::summed; }};
  }

  template <class P>
  static Jets<P> find(JetFinder<P>& finder, const Algorithm& algorithm, Observer observer) {
    return with_summed_flavours(finder.base_jets(algorithm), finder.flavours(algorithm), observer);
  }
};

}  // namespace flavjet
