#include "select/leptons.hpp"

#include <algorithm>
#include <functional>

#include "event/angles.hpp"
#include "event/checks.hpp"

namespace flavjet {

namespace {

constexpr int photon_code = 22;
constexpr int electron_code = 11;
constexpr int muon_code = 13;
constexpr int tau_code = 15;

/// A muon that only radiates, even an electron pair, leaves its vertex again.
bool is_muon_decay(DecayGraph& graph, int entry) {
  if (std::abs(graph[entry].pdg) != muon_code || graph[entry].status == status_code::beam) return false;
  const VertexLists& children = graph.children();
  int electron = VertexLists::none;
  for (int child = children.first(graph[entry].end_vertex); child != VertexLists::none; child = children.next(child)) {
    if (std::abs(graph[child].pdg) == muon_code) return false;
    if (std::abs(graph[child].pdg) == electron_code) electron = child;
  }
  return electron != VertexLists::none && graph.only_parent(electron) == entry;
}

/// Those whose products are not prompt.
std::vector<int> late_decays(DecayGraph& graph) {
  const Record& record = graph.record();
  std::vector<int> found;
  for (int i = 0; i < graph.size() && record.kind == Record::Kind::decays; ++i) {
    const Record::Entry& entry = graph[i];
    if ((graph.has_decayed(i) && (is_hadron(entry.pdg) || std::abs(entry.pdg) == tau_code)) ||
        is_muon_decay(graph, i)) {
      found.push_back(i);
    }
  }
  return found;
}

}  // namespace

PromptEntries::PromptEntries(DecayGraph& graph)
    : record_(graph.record()), decay_above_(vertices_below(record_, graph.children(), late_decays(graph))) {}

bool PromptEntries::holds(std::size_t entry) const {
  const int vertex = record_.entries[entry].production_vertex;
  return vertex == Record::no_vertex || decay_above_[vertex] == VertexLists::none;
}

std::vector<DressedLepton> dressed_leptons(DecayGraph& graph, const std::vector<std::size_t>& finals, double radius,
                                           bool by_angle) {
  const Record& record = graph.record();
  const PromptEntries prompt(graph);
  std::vector<DressedLepton> leptons;
  std::vector<FourMomentum> bare;
  for (const std::size_t entry : finals) {
    if (!is_electron_or_muon(record.entries[entry].pdg) || !prompt.holds(entry)) continue;
    leptons.push_back({checked_particle(record, entry), {static_cast<int>(entry)}});
    bare.push_back(leptons.back().particle.p);
  }
  for (const std::size_t entry : finals) {
    if (leptons.empty() || record.entries[entry].pdg != photon_code || !prompt.holds(entry)) continue;
    const FourMomentum photon = checked_particle(record, entry).p;
    const auto distance = [&](const FourMomentum& p) {
      return by_angle ? angle_between(p, photon) : delta_r(p, photon);
    };
    const auto nearest = std::ranges::min_element(bare, {}, distance);
    if (distance(*nearest) >= radius) continue;
    DressedLepton& lepton = leptons[nearest - bare.begin()];
    lepton.particle.p = lepton.particle.p + photon;
    lepton.entries.push_back(static_cast<int>(entry));
  }
  std::ranges::stable_sort(leptons, std::greater{}, [&](const DressedLepton& lepton) {
    return by_angle ? lepton.particle.p.E : lepton.particle.p.pt();
  });
  return leptons;
}

}  // namespace flavjet
