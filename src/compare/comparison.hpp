#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "compare/matching.hpp"
#include "histogram/binned_sums.hpp"
#include "histogram/cross_section.hpp"
#include "histogram/sums.hpp"

namespace flavjet {

/// All jets; those with each net flavour, whatever else they have; and a split by the number of quarks in the label.
inline constexpr std::array<std::string_view, 10> category_names{"jets", "d", "u",           "s",      "c",
                                                                 "b",    "t", "flavourless", "single", "multi"};

/// Stands for a label where a jet has no partner.
inline const std::string no_partner = "no partner";

/// What a comparison counts.
struct ComparisonPlan {
  std::size_t weight_count() const { return 1 + variations.size(); }

  /// The weights that a band spans: the variations that are no counters.
  std::vector<std::size_t> weights_in_band() const;

  /// The histograms that are written and drawn: those of --hist, or else the spectrum.
  std::size_t first_shown() const { return histograms.size() > 1 ? 1 : 0; }

  std::vector<std::string> names;
  std::vector<Scheme> compared_in;  ///< For each algorithm, the coarser of its scheme and the reference's.
  bool schemes_differ = false;
  Collider collider = Collider::pp;
  std::size_t quark = bottom;
  std::vector<HistogramSpec> histograms;  ///< The first is the spectrum of jets with `quark`.
  std::vector<std::string> variations;
  double scale = 1;  ///< Of --scale.
  bool lists_differences = false;
  bool has_selection = false;
};

struct AlgorithmTally {
  std::string name;
  std::array<RatioSums, category_names.size()> categories{};  ///< Over all this algorithm's jets.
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

/// All that `flavjet compare` knows of one process. It holds only sums, so two of them add.
struct Comparison {
  explicit Comparison(std::shared_ptr<const ComparisonPlan> of_plan);

  /// Empties the histograms, and fits them to a plan that differs only in its variations.
  void replan(std::shared_ptr<const ComparisonPlan> other);

  /// As if `later`'s events had followed in the same run. The two must have the same plan.
  void add(const Comparison& later);

  /// Multiplies every weight but those that `process` and `events` hold.
  void scale(double factor);

  /// False if add() or scale() has made a sum overflow.
  bool is_finite() const;

  /// The index that the next event would have.
  std::int64_t end_event() const { return first_event + events.count + bad_events + dropped_events; }

  std::shared_ptr<const ComparisonPlan> plan;
  std::vector<AlgorithmTally> algorithms;
  std::vector<BinnedSums> histograms;
  std::vector<Difference> differences;
  Process process;
  WeightedCount events;
  bool has_hadrons = false;
  std::int64_t selected = 0;
  std::int64_t first_event = 0;  ///< The number skipped.
  std::int64_t bad_events = 0;
  std::int64_t dropped_events = 0;  ///< Good ones in the groups of bad ones.
};

/// Fills comparisons from events that come in input order.
class GroupedFiller {
 public:
  void add(const MatchedEvent& event, std::int64_t group, Comparison& comparison);

  /// Must follow the last event. This and add() throw FileError if a sum overflows.
  void end_group();

 private:
  struct Category {
    std::int64_t count = 0;
    double weight = 0;
  };

  Comparison* comparison_ = nullptr;  ///< Of the group in progress.
  std::int64_t group_ = 0;
  std::int64_t last_event_ = 0;
  std::vector<std::array<Category, category_names.size()>> categories_;
  GroupFills fills_;
};

/// A confusion matrix small enough to show, with all labels of several quarks as one.
struct ConfusionMatrix {
  explicit ConfusionMatrix(const AlgorithmTally& tally);

  /// In % of the matched jets' weight.
  double share(const WeightedCount& part) const {
    return 100 * to_double(part.weight) / to_double(matched.weight) + 0.0;
  }

  std::vector<std::string> labels;
  std::vector<std::vector<WeightedCount>> cells;  ///< By the reference's label first.
  WeightedCount matched;
  WeightedCount relabelled;     ///< Of those; two different labels of several quarks count.
  bool has_own_shares = false;  ///< The weights give other shares than the counts do.
};

}  // namespace flavjet
