#pragma once

#include <vector>

#include "algorithms/jets.hpp"
#include "shapes/open_jet.hpp"

namespace flavjet {

/// Opens the jets of one event. An algorithm costs nothing until one of its jets is asked for.
class JetOpener {
 public:
  JetOpener(const std::vector<Algorithm>& algorithms, const ClusteringSetup& setup)
      : algorithms_(algorithms), setup_(setup) {}

  /// Those that the algorithms have built already.
  void adopt(SharedTrees<FourMomentum> trees) { trees_ = std::move(trees); }

  /// One for each of the algorithm's `jets`.
  std::vector<OpenJet>& open(std::size_t algorithm, const Jets<FourMomentum>& jets);

 private:
  struct Opened {
    std::vector<OpenJet> jets;
    std::vector<Flavour> sums;  ///< For Branches::summed.
  };

  const std::vector<Algorithm>& algorithms_;
  const ClusteringSetup& setup_;
  SharedTrees<FourMomentum> trees_;
  std::vector<Opened> opened_;
};

/// Says which of the algorithms give branches no flavour, and what does; empty if all do.
std::string lack_of_branch_flavours(const std::vector<Algorithm>& algorithms);

}  // namespace flavjet
