#include "explain/explanation.hpp"

#include <algorithm>
#include <map>

namespace flavjet {
namespace {

/// Numbers the sums of particles from the particle count up, in the order in which the reader meets them.
/// `positions` are those of the algorithm's particles among the explanation's.
void renumber(Account& account, const std::vector<Index>& positions, Index particle_count) {
  std::map<Index, Index> numbers;
  const auto renumbered = [&](Index& id) {
    if (id < 0) return;
    id = id < std::ssize(positions)
             ? positions[id]
             : numbers.emplace(id, particle_count + static_cast<Index>(numbers.size())).first->second;
  };
  for (Decision& decision : account.decisions) {
    for (Party* side : {&decision.a, &decision.b, &decision.result, &decision.other_result}) renumbered(side->id);
    renumbered(decision.jet);
  }
  for (Offer& offer : account.offers) {
    if (account.algorithm.info->tag == nullptr) renumbered(offer.source.id);
  }
  for (ExplainedJet& jet : account.jets) renumbered(jet.id);
  for (Offer& offer : account.offers) renumbered(offer.jet);
}

/// Appends those that are not there yet, and gives the position of each.
std::vector<Index> add_particles(Event& event, const std::vector<Particle>& particles) {
  std::map<int, Index> by_entry;
  for (Index i = 0; i < std::ssize(event.particles); ++i) by_entry[event.particles[i].entry] = i;
  std::vector<Index> positions;
  for (const Particle& particle : particles) {
    const auto [found, is_new] = by_entry.emplace(particle.entry, static_cast<Index>(event.particles.size()));
    if (is_new) event.particles.push_back(particle);
    positions.push_back(found->second);
  }
  return positions;
}

/// Gives stable jets ids from `first_free` on, which the algorithm's own do not have.
void adopt_stable_jets(Account& account, Index first_free) {
  for (ExplainedJet& jet : account.jets) jet.id += first_free;
  for (Offer& offer : account.offers) offer.jet += offer.jet == nobody ? 0 : first_free;
}

}  // namespace

std::vector<Decision> Account::deciding_steps() const {
  using enum Decision::Kind;
  const auto is_of_a_search = [](const Decision& one) {
    return one.kind == search || one.kind == candidate || one.kind == neutralise;
  };
  const auto decides = [&](const Decision& one) {
    switch (one.kind) {
      case merge:
      case accumulate:
      case isolate: return one.a.flavour.any() && one.b.flavour.any();
      case beam: return algorithm.definition.exclusive > 0;
      case groom:
      case win: return one.b.flavour.any();
      default: return true;
    }
  };
  std::vector<Decision> found;
  for (auto step = decisions.begin(); step != decisions.end(); ++step) {
    // IFN's search ends with the merge that it was for, and counts only if something cancels in it.
    const auto begin = std::exchange(step, std::find_if_not(step, decisions.end(), is_of_a_search));
    if (std::ranges::count(begin, step, neutralise, &Decision::kind) > 0) found.insert(found.end(), begin, step);
    if (step == decisions.end()) break;
    if (decides(*step)) found.push_back(*step);
  }
  return found;
}

Explanation::Explanation(const ClusteredEvent& clustered)
    : index(clustered.index),
      number(clustered.number()),
      event(clustered.event),
      geometry(clustered.settings.setup.collider),
      soft_drop(clustered.settings.setup.soft_drop),
      flavours(clustered.flavours.begin(), clustered.flavours.end()) {
  const std::vector<Algorithm>& algorithms = clustered.settings.algorithms;
  for (const auto& [level, particles] : clustered.event.other_levels) add_particles(event, particles);
  for (std::size_t i = flavours.size(); i < event.particles.size(); ++i)
    flavours.push_back(clustered.settings.selection.tracked.of(event.particles[i].pdg));
  const std::vector<Index> stable_positions = add_particles(event, clustered.event.stable());
  for (std::size_t at = 0; at < algorithms.size(); ++at) {
    const Algorithm& algorithm = algorithms[at];
    const auto& jets = clustered.jets[at];
    Account account{algorithm,
                    clustered.traces[at].decisions,
                    {},
                    std::vector<bool>(event.particles.size(), true),
                    clustered.traces[at].offers};
    const std::vector<Index> positions = add_particles(event, clustered.event.at(algorithm.level));
    std::fill_n(account.has_particle.begin(), flavours.size(), false);
    for (const Index i : positions) account.has_particle[i] = true;
    account.same_jets_as =
        std::ranges::find(clustered.jets, jets.history, &Jets<FourMomentum>::history) - clustered.jets.begin();
    auto constituents = jets.constituents();
    for (std::size_t jet = 0; jet < jets.size(); ++jet) {
      Flavour sum = algorithm.on_stable_jets ? jets.flavour(jet) : Flavour{};
      for (Index& i : constituents[jet]) {
        i = (algorithm.on_stable_jets ? stable_positions : positions)[i];
        if (!algorithm.on_stable_jets) sum = add(sum, under(algorithm.scheme, flavours[i]), algorithm.scheme);
      }
      OpenJet& inside = clustered.inside(at, jet);
      std::optional<std::size_t> prongs;
      if (inside.prongs() != nullptr) prongs = inside.prongs() - inside.splittings().data();
      account.jets.push_back({jets.passing[jet], jets.momentum(jet), jets.flavour(jet), sum, constituents[jet],
                              inside.splittings(), prongs});
    }
    if (algorithm.on_stable_jets) adopt_stable_jets(account, 2 * static_cast<Index>(positions.size()));
    renumber(account, positions, static_cast<Index>(event.particles.size()));
    accounts.push_back(std::move(account));
  }
}

std::string_view name_of(Decision::Kind kind) {
  constexpr std::array<std::string_view, 13> names{"merge",      "beam",    "search",     "candidate", "neutralise",
                                                   "accumulate", "isolate", "annihilate", "assign",    "discard",
                                                   "groom",      "keep",    "win"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view name_of(Offer::Outcome outcome) {
  constexpr std::array<std::string_view, 6> names{"taken",     "too_soft",     "too_far",
                                                  "in_no_jet", "behind_its_b", "outweighed"};
  return names.at(static_cast<std::size_t>(outcome));
}

}  // namespace flavjet
