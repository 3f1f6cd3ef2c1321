#include "compare/comparison.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"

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

Difference::Side side_of(const std::vector<MatchedJet>& jets, Index jet) {
  return jet == nobody ? Difference::Side{} : Difference::Side{jet, jets[jet].hardness, label(jets[jet].flavour)};
}

}  // namespace

Comparison::Comparison(const std::vector<std::string>& names, Collider in_collider, std::size_t spectrum_quark,
                       std::vector<double> bin_edges, bool with_differences)
    : collider(in_collider), quark(spectrum_quark), edges(std::move(bin_edges)) {
  if (with_differences) differences.emplace();
  for (const std::string& name : names)
    algorithms.push_back({.name = name, .spectrum = std::vector<RatioSums>(edges.size() + 1)});
}

std::vector<int> Comparison::spectrum_of(const std::vector<MatchedJet>& jets) const {
  std::vector<int> counts(edges.size() + 1);
  for (const MatchedJet& jet : jets) {
    if (jet.flavour[quark] != 0) ++counts[std::ranges::upper_bound(edges, jet.hardness) - edges.begin()];
  }
  return counts;
}

void Comparison::add(const MatchedEvent& event) {
  events += {1, event.weight};
  const std::vector<int> reference_spectrum = spectrum_of(event.jets.front());
  for (std::size_t i = 0; i < algorithms.size(); ++i) {
    AlgorithmTally& tally = algorithms[i];
    const auto counts = count_categories(event.jets[i]);
    for (std::size_t c = 0; c < counts.size(); ++c) tally.categories[c].add_event(event.weight, counts[c], counts[0]);
    const std::vector<int> spectrum = spectrum_of(event.jets[i]);
    for (std::size_t bin = 0; bin < spectrum.size(); ++bin)
      tally.spectrum[bin].add_event(event.weight, spectrum[bin], reference_spectrum[bin]);
    add_labels(event, i);
  }
}

void Comparison::add_labels(const MatchedEvent& event, std::size_t algorithm) {
  const std::vector<MatchedJet>& reference = event.jets.front();
  const std::vector<MatchedJet>& own = event.jets[algorithm];
  const auto add_pair = [&](Index in_reference, Index in_own) {
    const Difference pair{event.index, event.number, algorithms[algorithm].name, side_of(reference, in_reference),
                          side_of(own, in_own)};
    algorithms[algorithm].confusion[{pair.reference.label, pair.own.label}] += {1, event.weight};
    const auto flavour = [](const std::vector<MatchedJet>& jets, Index jet) {
      return jet == nobody ? Flavour{} : jets[jet].flavour;
    };
    if (differences && flavour(reference, in_reference) != flavour(own, in_own)) differences->push_back(pair);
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

void Comparison::add(const Comparison& later) {
  if (differences && later.differences) {
    for (Difference difference : *later.differences) {
      difference.event += first_event + events.count + bad_events - later.first_event;
      differences->push_back(std::move(difference));
    }
  }
  events += later.events;
  bad_events += later.bad_events;
  for (std::size_t i = 0; i < algorithms.size(); ++i) {
    AlgorithmTally& tally = algorithms[i];
    const AlgorithmTally& more = later.algorithms[i];
    for (std::size_t c = 0; c < tally.categories.size(); ++c) tally.categories[c] += more.categories[c];
    for (std::size_t bin = 0; bin < tally.spectrum.size(); ++bin) tally.spectrum[bin] += more.spectrum[bin];
    for (const auto& [labels, cell] : more.confusion) tally.confusion[labels] += cell;
  }
}

ConfusionMatrix::ConfusionMatrix(const AlgorithmTally& tally) {
  const auto shown = [](const std::string& text) { return contains(text, "+") ? "multi" : text; };
  std::set<std::string> seen;
  for (const auto& [pair, cell] : tally.confusion) seen.insert({shown(pair.first), shown(pair.second)});
  for (const char* text : {"none", "d", "dbar", "u", "ubar", "s", "sbar", "c", "cbar", "b", "bbar", "t", "tbar",
                           "multi", no_partner.c_str()}) {
    if (seen.contains(text)) labels.emplace_back(text);
  }
  counts.assign(labels.size(), std::vector<std::int64_t>(labels.size()));
  for (const auto& [pair, cell] : tally.confusion) {
    const auto position = [&](const std::string& text) {
      return std::ranges::find(labels, shown(text)) - labels.begin();
    };
    counts.at(position(pair.first)).at(position(pair.second)) += cell.count;
    if (pair.first == no_partner || pair.second == no_partner) continue;
    matched += cell.count;
    relabelled += pair.first != pair.second ? cell.count : 0;
  }
}

}  // namespace flavjet
