#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "compare/matching.hpp"
#include "histogram/sums.hpp"

namespace flavjet {

/// All jets; those with each net flavour, whatever else they have; and a split by the number of quarks in the label.
inline constexpr std::array<std::string_view, 10> category_names{"jets", "d", "u",           "s",      "c",
                                                                 "b",    "t", "flavourless", "single", "multi"};

/// Stands for a label where a jet has no partner.
inline const std::string no_partner = "no partner";

struct AlgorithmTally {
  std::string name;
  std::array<RatioSums, category_names.size()> categories{};  ///< Over all this algorithm's jets.
  std::vector<RatioSums> spectrum{};  ///< Over the reference's. The first and last are below and above the bins.
  std::map<std::pair<std::string, std::string>, WeightedCount>
      confusion{};  ///< By the reference's label, then its own.
};

/// A jet whose label differs from its partner's, or a flavoured one with no partner.
struct Difference {
  struct Side {
    std::optional<std::int64_t> jet;
    double hardness = 0;
    std::string label = no_partner;
  };
  std::int64_t event = 0;
  std::optional<std::int64_t> event_number;
  std::string algorithm;
  Side reference;
  Side own;
};

/// All that `flavjet compare` knows of a sample. It holds only sums, so two of them add.
struct Comparison {
  Comparison(const std::vector<std::string>& names, Collider in_collider, std::size_t spectrum_quark,
             std::vector<double> bin_edges, bool with_differences);

  void add(const MatchedEvent& event);

  /// As if `later`'s events had followed in the same run. The two must have the same settings.
  void add(const Comparison& later);

  Collider collider;
  std::size_t quark;
  std::vector<double> edges;
  std::optional<std::vector<Difference>> differences;
  std::vector<AlgorithmTally> algorithms;
  WeightedCount events;
  std::int64_t first_event = 0;  ///< The number skipped.
  std::int64_t bad_events = 0;

 private:
  std::vector<int> spectrum_of(const std::vector<MatchedJet>& jets) const;
  void add_labels(const MatchedEvent& event, std::size_t algorithm);
};

/// A confusion matrix small enough to show, with all labels of several quarks as one.
struct ConfusionMatrix {
  explicit ConfusionMatrix(const AlgorithmTally& tally);

  std::vector<std::string> labels;
  std::vector<std::vector<std::int64_t>> counts;  ///< By the reference's label first.
  std::int64_t matched = 0;
  std::int64_t relabelled = 0;  ///< Of those; two different labels of several quarks count.
};

}  // namespace flavjet
