#include "retag/retagging.hpp"

#include <algorithm>

#include "algorithms/cone.hpp"

namespace flavjet {
namespace {

/// In its valence quarks, so that quarkonia count.
bool holds(int pdg, std::size_t quark) {
  const unsigned code = unsigned_code(pdg);
  return code > 100 * quark &&
         (code / 100 % 10 == quark + 1 || code / 10 % 10 == quark + 1 || code / 1000 % 10 == quark + 1) &&
         is_hadron(pdg);
}

int light_hadron_with_charge_of(int pdg) {
  const Flavour flavour = flavour_of(pdg);
  int thirds = 0;
  for (std::size_t quark = 0; quark < quark_count; ++quark) thirds += flavour[quark] * (quark % 2 == 0 ? -1 : 2);
  constexpr std::array by_charge{-2224, -9000211, 9000111, 9000211, 2224};
  return by_charge[2 + thirds / 3];
}

class Retagger {
 public:
  explicit Retagger(const ClusteredEvent& clustered) : clustered_(clustered) {}

  Retagging run() {
    const Jets<FourMomentum>& jets = clustered_.jets.front();
    for (std::size_t jet = 0; jet < jets.size(); ++jet) {
      for (const std::size_t quark : {bottom, charm}) {
        const int missing = keep_carriers(jets.passing[jet], quark, jets.flavour(jet)[quark]);
        add_stand_ins(jets.momentum(jet), quark, missing);
      }
    }
    keep_charm_of_kept_b();
    hide_all_others();
    return std::move(result_);
  }

 private:
  /// The jet that both `ghost` and `cone` give a tag hadron to, or `nobody`.
  Index jet_of(std::size_t tag) const {
    StableJets& stable = clustered_.stable_jets();
    const Party source{static_cast<Index>(tag), tags_[tag].particle.p, tags_[tag].flavour};
    const Offer offer =
        ConeEntry::offer(stable, source, algorithm_.definition, ConeEntry::usual_ptmin, ConeEntry::usual_dr);
    const bool agree =
        offer.outcome == Offer::Outcome::taken && stable.jets_of_ghosts(tags_, algorithm_.definition)[tag] == offer.jet;
    return agree ? offer.jet : nobody;
  }

  /// Rule 1: the hardest hadrons that belong to a jet, and have its label's sign, stay. Returns what they leave of it.
  int keep_carriers(Index jet, std::size_t quark, int label) {
    if (label == 0) return 0;
    std::vector<std::size_t> carriers;
    for (std::size_t tag = 0; tag < tags_.size(); ++tag) {
      const TagHadron& hadron = tags_[tag];
      const bool fits =
          algorithm_.scheme == Scheme::net ? hadron.flavour[quark] * label > 0 : hadron.flavour[quark] != 0;
      if (fits && hadron.parent < 0 && is_hadron(hadron.particle.pdg) && jet_of(tag) == jet) carriers.push_back(tag);
    }
    const Geometry& geometry = clustered_.stable_jets().geometry();
    std::ranges::stable_sort(carriers, std::greater(),
                             [&](std::size_t tag) { return geometry.hardness(tags_[tag].particle.p); });
    int missing = std::abs(label);
    for (const std::size_t tag : carriers) {
      const int units = std::abs(tags_[tag].flavour[quark]);
      if (units > missing && algorithm_.scheme != Scheme::any) continue;
      keep_with_its_chain(tags_[tag].particle.entry, quark);
      missing = std::max(0, missing - units);
    }
    return label > 0 ? missing : -missing;
  }

  /// Such charm carries no label: no tag counts it in the jet of its b.
  void keep_charm_of_kept_b() {
    for (std::size_t tag = 0; tag < tags_.size(); ++tag) {
      const TagHadron& hadron = tags_[tag];
      if (hadron.flavour.none()) keep_with_its_chain(hadron.particle.entry, bottom);  // b is not tracked.
      if (hadron.parent < 0 || !stays_[tags_[hadron.parent].particle.entry]) continue;
      if (const Index jet = jet_of(tag); jet != nobody && jet == jet_of(hadron.parent))
        keep_with_its_chain(hadron.particle.entry, charm);
    }
  }

  void keep_with_its_chain(int last, std::size_t quark) {
    stays_[last] = true;
    for (std::vector<int> pending{last}; !pending.empty();) {
      const int vertex = record_.entries[pending.back()].production_vertex;
      pending.pop_back();
      for (int parent = parents_.first(vertex); parent != VertexLists::none; parent = parents_.next(parent)) {
        const int pdg = record_.entries[parent].pdg;
        if (stays_[parent] || !is_hadron(pdg) || flavour_of(pdg)[quark] == 0 || (quark == charm && holds(pdg, bottom)))
          continue;
        stays_[parent] = true;
        pending.push_back(parent);
      }
    }
  }

  /// Rule 2.
  void hide_all_others() {
    const Selection& selection = clustered_.settings.selection;
    const auto& is_tracked = selection.tracked.in_hadrons;
    std::vector<int>& codes = result_.new_codes = std::vector<int>(record_.entries.size());
    std::vector<int> hidden_b;
    std::vector<int> untracked_charm;
    for (int i = 0; i < std::ssize(codes); ++i) {
      const int pdg = record_.entries[i].pdg;
      if (selection.tracked.is_tracked_quark(unsigned_code(pdg)) && selection.is_final(record_.entries[i].status))
        codes[i] = gluon_code;
      const bool has_b = holds(pdg, bottom);
      const bool has_c = holds(pdg, charm);
      if ((!has_b && !has_c) || stays_[i]) continue;
      if ((has_b && is_tracked[bottom]) || (has_c && is_tracked[charm])) codes[i] = light_hadron_with_charge_of(pdg);
      if (has_b && codes[i] != 0) hidden_b.push_back(i);
      if (has_c && codes[i] == 0) untracked_charm.push_back(i);
    }
    if (!untracked_charm.empty()) {
      const std::vector<int> b_above = vertices_below(record_, VertexLists::outgoing(record_), hidden_b);
      for (const int i : untracked_charm) {
        const int vertex = record_.entries[i].production_vertex;
        if (vertex != Record::no_vertex && b_above[vertex] != VertexLists::none)
          codes[i] = light_hadron_with_charge_of(record_.entries[i].pdg);
      }
    }
    for (const TagHadron& tag : tags_) {
      if (tag.flavour.any() && is_hadron(tag.particle.pdg))
        ++(stays_[tag.particle.entry] ? result_.kept : result_.hidden);
    }
  }

  /// Rule 3.
  void add_stand_ins(const FourMomentum& p, std::size_t quark, int missing) {
    const int with_quark = quark == bottom ? -511 : 421;
    result_.stand_ins.insert(result_.stand_ins.end(), std::abs(missing), {missing > 0 ? with_quark : -with_quark, p});
  }

  const ClusteredEvent& clustered_;
  const Algorithm& algorithm_ = clustered_.settings.algorithms.front();
  const Record& record_ = clustered_.event.record;
  const std::vector<TagHadron>& tags_ = clustered_.event.tags;
  VertexLists parents_ = VertexLists::incoming(record_);
  std::vector<bool> stays_ = std::vector<bool>(record_.entries.size());
  Retagging result_;
};

}  // namespace

Retagging retagging_of(const ClusteredEvent& clustered) { return Retagger(clustered).run(); }

}  // namespace flavjet
