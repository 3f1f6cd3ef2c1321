#pragma once

#include <algorithm>
#include <span>
#include <tuple>
#include <vector>

#include "algorithms/algorithm.hpp"
#include "cluster/history.hpp"

namespace flavjet {

/// What one algorithm makes of one event. It refers to what its JetFinder has handed out.
template <class P>
struct Jets {
  std::size_t size() const { return passing.size(); }
  const P& momentum(std::size_t jet) const { return history->pseudojets[passing[jet]].p; }
  const Flavour& flavour(std::size_t jet) const { return flavours[passing[jet]]; }
  Index constituent_count(std::size_t jet) const { return history->sizes[passing[jet]]; }
  std::vector<std::vector<Index>> constituents() const { return history->constituents(passing); }

  /// Unlike the other cuts, this one is made after labelling.
  void cut_on_eta(double etamax) {
    if (etamax == infinity) return;
    const auto is_outside = [&](Index jet) { return std::abs(rounded(history->pseudojets[jet].p).eta()) > etamax; };
    passing = {passing.begin(), std::remove_if(passing.begin(), passing.end(), is_outside)};
  }

  const History<P>* history = nullptr;
  std::span<Index> passing{};  ///< The jets that pass the cuts, hardest first.
  /// For each pseudojet of the history, or of its Trees if the algorithm replays those.
  std::span<Flavour> flavours{};
  std::span<Flavour> formed{};  ///< Likewise, but as it was formed; empty where that is the same, or not asked for.
  const Jets* own = nullptr;    ///< Of stable jets: the algorithm's own, which have labelled them.
};

/// Lists the jets of a history that pass the cuts, hardest first.
template <class P>
void list_passing_jets(const History<P>& history, const JetCuts& cuts, std::vector<Index>& jets) {
  for (const Index jet : history.jets) {
    if (cuts.accept(history.pseudojets[jet])) jets.push_back(jet);
  }
  // Equally hard jets go by their momenta, so that the order does not depend on the engine or the input's order.
  const auto direction = [](const FourMomentum& p) { return std::tuple(p.px, p.py, p.pz); };
  const auto is_harder = [&](Index i, Index k) {
    const Pseudojet<P>& a = history.pseudojets[i];
    const Pseudojet<P>& b = history.pseudojets[k];
    return a.h != b.h ? a.h > b.h : direction(rounded(a.p)) > direction(rounded(b.p));
  };
  if (!std::ranges::is_sorted(jets, is_harder)) std::ranges::sort(jets, is_harder);  // Anti-kt's mostly are.
}

}  // namespace flavjet
