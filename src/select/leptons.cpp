#include "select/leptons.hpp"

#include <algorithm>
#include <functional>
#include <optional>

#include "event/angles.hpp"
#include "event/checks.hpp"

namespace flavjet {

namespace {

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

/// The bare leptons in the order of η, or of θ, so that a photon need try only those in a narrow band.
class BareLeptons {
 public:
  BareLeptons(const std::vector<DressedLepton>& leptons, double radius, bool by_angle)
      : radius_(radius), by_angle_(by_angle) {
    for (const DressedLepton& lepton : leptons) places_.push_back(place_of(lepton.particle.p, places_.size()));
    std::ranges::sort(places_, {}, &Place::polar);
    some_are_at_rest_ = std::ranges::any_of(places_, [](const Place& one) { return one.p.modulus() == 0; });
  }

  /// The position of the nearest within the radius, and of two as near the first.
  std::optional<std::size_t> nearest(const FourMomentum& p) const {
    const Place photon = place_of(p);
    const bool has_no_band = by_angle_ && (some_are_at_rest_ || p.modulus() == 0);  // θ then bounds no angle.
    const double reach = has_no_band ? pi : radius_ + 1e-9;
    std::optional<std::size_t> best;
    double least = radius_;
    for (auto lepton = std::ranges::lower_bound(places_, photon.polar - reach, {}, &Place::polar);
         lepton != places_.end() && lepton->polar <= photon.polar + reach; ++lepton) {
      const double dphi = delta_phi(lepton->phi, photon.phi);
      if (!by_angle_ && dphi > least) continue;
      const double distance = by_angle_ ? angle_between(lepton->p, p) : std::hypot(lepton->polar - photon.polar, dphi);
      if (distance < least || (distance == least && lepton->position < best)) {
        least = distance;
        best = lepton->position;
      }
    }
    return best;
  }

 private:
  struct Place {
    FourMomentum p;
    double polar;
    double phi;
    std::size_t position;
  };

  Place place_of(const FourMomentum& p, std::size_t position = 0) const {
    return {p, by_angle_ ? p.theta() : p.eta(), p.phi(), position};
  }

  double radius_;
  bool by_angle_;
  std::vector<Place> places_;
  bool some_are_at_rest_ = false;
};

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
  for (const std::size_t entry : finals) {
    if (!is_electron_or_muon(record.entries[entry].pdg) || !prompt.holds(entry)) continue;
    leptons.push_back({checked_particle(record, entry), {static_cast<int>(entry)}});
  }
  const BareLeptons bare(leptons, radius, by_angle);
  for (const std::size_t entry : finals) {
    if (leptons.empty() || record.entries[entry].pdg != photon_code || !prompt.holds(entry)) continue;
    const FourMomentum photon = checked_particle(record, entry).p;
    const std::optional<std::size_t> nearest = bare.nearest(photon);
    if (!nearest) continue;
    DressedLepton& lepton = leptons[*nearest];
    lepton.particle.p = lepton.particle.p + photon;
    lepton.entries.push_back(static_cast<int>(entry));
  }
  std::ranges::stable_sort(leptons, std::greater{}, [&](const DressedLepton& lepton) {
    return by_angle ? lepton.particle.p.E : lepton.particle.p.pt();
  });
  return leptons;
}

}  // namespace flavjet
