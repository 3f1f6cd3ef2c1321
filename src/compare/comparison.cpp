#include "compare/comparison.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "event/weight_kinds.hpp"

namespace flavjet {
namespace {

std::array<int, category_names.size()> count_categories(const std::vector<MatchedJet>& jets) {
  std::array<int, category_names.size()> counts{static_cast<int>(jets.size())};
  for (const MatchedJet& jet : jets) {
    int quarks = 0;
    for (std::size_t q = 0; q < quark_count; ++q) {
      quarks += std::abs(jet.flavour[q]);
      counts[1 + q] += jet.flavour[q] != 0 ? 1 : 0;
    }
    ++counts[1 + quark_count + std::min(quarks, 2)];
  }
  return counts;
}

void add_labels(const MatchedEvent& event, std::size_t algorithm, Comparison& comparison) {
  const std::vector<MatchedJet>& reference = event.jets.front();
  const std::vector<MatchedJet>& own = event.jets[algorithm];
  AlgorithmTally& tally = comparison.algorithms[algorithm];
  const auto flavour = [&](const std::vector<MatchedJet>& jets, Index jet) {
    return jet == nobody ? Flavour{} : under(comparison.plan->compared_in[algorithm], jets[jet].flavour);
  };
  const auto side = [&](const std::vector<MatchedJet>& jets, Index jet) {
    return jet == nobody ? Difference::Side{} : Difference::Side{jet, jets[jet].hardness, label(flavour(jets, jet))};
  };
  const auto add_pair = [&](Index in_reference, Index in_own) {
    const Difference pair{event.index, event.number, tally.name, side(reference, in_reference), side(own, in_own)};
    tally.confusion[{pair.reference.label, pair.own.label}] += {1, event.weight};
    if (comparison.plan->lists_differences && flavour(reference, in_reference) != flavour(own, in_own))
      comparison.differences.push_back(pair);
  };
  std::vector<char> has_partner(reference.size());
  for (Index jet = 0; jet < std::ssize(own); ++jet) {
    add_pair(own[jet].partner, jet);
    if (own[jet].partner != nobody) has_partner[own[jet].partner] = 1;
  }
  for (Index jet = 0; jet < std::ssize(reference); ++jet) {
    if (has_partner[jet] == 0) add_pair(jet, nobody);
  }
}

}  // namespace

std::vector<std::size_t> ComparisonPlan::weights_in_band() const {
  std::vector<std::size_t> weights;
  for (std::size_t i = 0; i < variations.size(); ++i) {
    if (!is_counter(variations[i])) weights.push_back(1 + i);
  }
  return weights;
}

Comparison::Comparison(std::shared_ptr<const ComparisonPlan> of_plan) {
  replan(std::move(of_plan));
  for (const std::string& name : plan->names) algorithms.push_back({.name = name});
}

void Comparison::replan(std::shared_ptr<const ComparisonPlan> other) {
  plan = std::move(other);
  histograms.clear();
  for (const HistogramSpec& spec : plan->histograms)
    histograms.emplace_back(plan->names.size(), spec.total_bin() + 1, plan->weight_count());
}

void Comparison::add(const Comparison& later) {
  for (Difference difference : later.differences) {
    difference.event += end_event() - later.first_event;
    differences.push_back(std::move(difference));
  }
  // A part that --skip begins just where this one ends is the rest of the same listing, unless it begins another.
  bool continues = later.first_event > 0 && later.first_event == end_event();
  for (const InputSums& input : later.process.inputs)
    process.add(input, std::exchange(continues, false) && input.begins_late);
  events += later.events;
  selected += later.selected;
  has_hadrons = has_hadrons || later.has_hadrons;
  bad_events += later.bad_events;
  dropped_events += later.dropped_events;
  for (std::size_t i = 0; i < algorithms.size(); ++i) {
    AlgorithmTally& tally = algorithms[i];
    const AlgorithmTally& more = later.algorithms[i];
    for (std::size_t c = 0; c < tally.categories.size(); ++c) tally.categories[c] += more.categories[c];
    for (const auto& [labels, cell] : more.confusion) tally.confusion[labels] += cell;
  }
  for (std::size_t i = 0; i < histograms.size(); ++i) histograms[i] += later.histograms[i];
}

void Comparison::scale(double factor) {
  for (AlgorithmTally& tally : algorithms) {
    for (RatioSums& sums : tally.categories) sums.scale(factor);
    for (auto& [labels, cell] : tally.confusion) cell.weight *= factor;
  }
  for (BinnedSums& sums : histograms) sums.scale(factor);
}

bool Comparison::is_finite() const {
  const auto has_finite_sums = [](const AlgorithmTally& tally) {
    return std::ranges::all_of(tally.categories, &RatioSums::is_finite);
  };
  const InputSums all = process.total();
  return std::ranges::all_of(algorithms, has_finite_sums) && std::ranges::all_of(histograms, &BinnedSums::are_finite) &&
         flavjet::is_finite(all.nominal.squares) &&
         std::ranges::all_of(all.weights, flavjet::is_finite, &WeightSums::squares);
}

void GroupedFiller::add(const MatchedEvent& event, std::int64_t group, Comparison& comparison) {
  if (group != group_) end_group();
  group_ = group;
  last_event_ = event.index;
  comparison_ = &comparison;
  comparison.has_hadrons = comparison.has_hadrons || event.has_hadrons;
  categories_.resize(event.jets.size());
  for (std::size_t i = 0; i < event.jets.size(); ++i) {
    const auto counts = count_categories(event.jets[i]);
    for (std::size_t c = 0; c < counts.size(); ++c) {
      categories_[i][c].count += counts[c];
      categories_[i][c].weight += event.weight * counts[c];
    }
    add_labels(event, i, comparison);
  }
  fills_.add_event(event.fills, event.weight, event.variations);
}

void GroupedFiller::end_group() {
  if (comparison_ == nullptr) return;
  bool all_fit = fills_.end_group(comparison_->histograms);
  for (std::size_t i = 0; i < categories_.size(); ++i) {
    for (std::size_t c = 0; c < category_names.size(); ++c) {
      RatioSums& sums = comparison_->algorithms[i].categories[c];
      sums.add_group(categories_[i][c].count, categories_[i][c].weight, categories_[i][0].weight);
      all_fit = all_fit && sums.is_finite();
    }
  }
  categories_.clear();
  comparison_ = nullptr;
  if (!all_fit) throw FileError(overflow_cause).in("event " + std::to_string(last_event_));
}

ConfusionMatrix::ConfusionMatrix(const AlgorithmTally& tally) {
  const auto shown = [](const std::string& text) { return contains(text, "+") ? "multi" : text; };
  std::set<std::string> seen;
  for (const auto& [pair, cell] : tally.confusion) seen.insert({shown(pair.first), shown(pair.second)});
  for (const char* text : {"none", "d", "dbar", "u", "ubar", "s", "sbar", "c", "cbar", "b", "bbar", "t", "tbar",
                           "multi", no_partner.c_str()}) {
    if (seen.contains(text)) labels.emplace_back(text);
  }
  cells.assign(labels.size(), std::vector<WeightedCount>(labels.size()));
  for (const auto& [pair, cell] : tally.confusion) {
    const auto position = [&](const std::string& text) {
      return std::ranges::find(labels, shown(text)) - labels.begin();
    };
    cells.at(position(pair.first)).at(position(pair.second)) += cell;
    if (pair.first == no_partner || pair.second == no_partner) continue;
    matched += cell;
    if (pair.first != pair.second) relabelled += cell;
  }
  const auto differs_by_weight = [&](const auto& entry) {
    const double by_count = 100 * static_cast<double>(entry.second.count) / static_cast<double>(matched.count);
    return std::abs(share(entry.second) - by_count) > 1e-6 * by_count;
  };
  has_own_shares = matched.weight != 0.0 && std::ranges::any_of(tally.confusion, differs_by_weight);
}

}  // namespace flavjet
