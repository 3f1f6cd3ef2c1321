#include <fmt/format.h>

#include <fmt/ranges.h>

#include <algorithm>

#include "base/names.hpp"
#include "event/particle_names.hpp"
#include "explain/explanation.hpp"
#include "write/table.hpp"

namespace flavjet {
namespace {

using Kind = Decision::Kind;

TableRow place_header(const Explanation& explanation) {
  return {hardness_name(explanation.geometry.collider()), explanation.geometry.is_pp() ? "rap" : "theta", "phi"};
}

TableRow place_of(const FourMomentum& p, const Geometry& geometry) {
  const double polar = geometry.is_pp() ? p.rapidity() : p.theta();
  return {fmt::format("{:.4g}", geometry.hardness(p)), fmt::format("{:.3f}", std::abs(polar) < 5e-4 ? 0 : polar),
          fmt::format("{:.3f}", p.phi())};
}

TableRow joined(TableRow row, const TableRow& middle, const TableRow& end) {
  row.insert(row.end(), middle.begin(), middle.end());
  row.insert(row.end(), end.begin(), end.end());
  return row;
}

/// Puts one algorithm's decisions into words.
class Narrator {
 public:
  Narrator(const Explanation& explanation, const Account& account) : explanation_(explanation), account_(account) {}

  std::string steps(bool all) const {
    if (account_.decisions.empty()) return "  No step touches flavour.\n";
    const std::vector<Decision> decisions = all ? account_.decisions : account_.deciding_steps();
    if (decisions.empty()) return "  None: no flavours add, cancel or are dropped.\n";
    std::vector<TableRow> rows;
    for (std::size_t i = 0; i < decisions.size();) {
      const std::size_t run = absorptions_from(decisions, i);
      const Decision& decision = decisions[i];
      const std::string indent = decision.jet != nobody
                                     ? "in " + as_jet(decision.jet, "a jet") + ", "
                                     : std::string(2 * static_cast<std::size_t>(decision.depth), ' ');
      rows.push_back({std::string(name_of(decision.kind)),
                      indent + (run > 1 ? absorptions(decision, decisions[i + run - 1], run) : sentence(decision))});
      i += std::max<std::size_t>(run, 1);
    }
    return aligned(rows, "l", "  ");
  }

  std::string offers() const {
    const bool tags = account_.algorithm.info->tag != nullptr;
    if (account_.offers.empty() && account_.algorithm.info->tags_with_partons)
      return "  The event has no tracked quark.\n";
    if (account_.offers.empty()) return tags ? "  The event has no tag hadron.\n" : "  None of them has flavour.\n";
    std::vector<TableRow> rows;
    for (const Offer& offer : account_.offers)
      rows.push_back({tags ? tag_hadron(offer.source) : who(offer.source), fate_of(offer)});
    return aligned(rows, "l", "  ");
  }

  std::string jets() const {
    if (account_.jets.empty()) return "  No jet passes the cuts.\n";
    const bool stable = account_.algorithm.on_stable_jets;
    std::vector<TableRow> rows{joined({"jet", "is"}, place_header(explanation_),
                                      {"n", "flavour", stable ? "" : "plain sum", stable ? "" : "of"})};
    for (const ExplainedJet& jet : account_.jets) {
      rows.push_back(
          joined({std::to_string(rows.size() - 1), name(jet.id)}, place_of(jet.p, explanation_.geometry),
                 {std::to_string(jet.constituents.size()), label(jet.flavour), stable ? "" : label(jet.plain_sum),
                  stable ? "" : flavoured_constituents(jet), jet.flavour == jet.plain_sum ? "" : "<- differs"}));
    }
    return aligned(rows, "rlrrrrl", "  ");
  }

 private:
  std::string name(Index id) const {
    const auto& particles = explanation_.event.particles;
    return explanation_.is_particle(id) ? fmt::format("#{}", particles[id].id)
                                        : fmt::format("p{}", id - std::ssize(particles) + 1);
  }

  std::string flavoured_constituents(const ExplainedJet& jet) const {
    std::vector<std::string> names;
    for (const Index i : jet.constituents) {
      if (explanation_.flavours[i].any()) names.push_back(name(i));
    }
    constexpr std::size_t most = 4;
    return names.size() > most ? fmt::format("{} particles", names.size()) : fmt::format("{}", fmt::join(names, " "));
  }

  std::string who(const Party& party) const {
    return fmt::format("{} ({}, {} {:.4g})", name(party.id), label(party.flavour),
                       hardness_name(explanation_.geometry.collider()), explanation_.geometry.hardness(party.p));
  }

  std::string tag_hadron(const Party& source) const {
    const Particle& particle = explanation_.tag_of(account_, source);
    return fmt::format("#{} {} ({}, {} {:.4g})", particle.id, particle_name(particle.pdg), label(source.flavour),
                       hardness_name(explanation_.geometry.collider()), explanation_.geometry.hardness(source.p));
  }

  std::string fate_of(const Offer& offer) const {
    const char* const hardness = hardness_name(explanation_.geometry.collider());
    const std::string jet = numbered(offer.jet, fmt::format("a jet that fails the cuts ({} {:.4g})", hardness,
                                                            explanation_.geometry.hardness(offer.jet_p)));
    const std::string distance =
        fmt::format("{} = {:.3g}", explanation_.geometry.is_pp() ? "Delta R" : "angle", offer.distance);
    switch (offer.outcome) {
      case Offer::Outcome::taken:
        return offer.distance == infinity ? "clusters into " + jet : fmt::format("goes to {}, {}", jet, distance);
      case Offer::Outcome::too_soft: return fmt::format("tags nothing: it is too soft for ptmin = {:g}", offer.limit);
      case Offer::Outcome::too_far:
        if (offer.jet == nobody) return "goes nowhere: no jet is hard enough to be matched";
        return fmt::format("goes nowhere: the nearest is {}, {} > {:.3g}", jet, distance, offer.limit);
      case Offer::Outcome::in_no_jet: return "tags nothing: it clusters with no stable particle that ends in a jet";
      case Offer::Outcome::outweighed:
        return fmt::format("does not count in {}, which has a more energetic parton", jet);
      case Offer::Outcome::behind_its_b:
        return fmt::format("does not count in {}, which has #{}, the b hadron that it comes from", jet,
                           explanation_.event.tags[explanation_.event.tags[offer.source.id].parent].particle.id);
    }
    return {};
  }

  /// For a jet of the algorithm's own.
  std::string as_jet(Index id, const char* otherwise) const {
    return account_.algorithm.on_stable_jets ? "its own jet " + name(id) : numbered(id, otherwise);
  }

  std::string numbered(Index id, const std::string& otherwise) const {
    const auto found = std::ranges::find(account_.jets, id, &ExplainedJet::id);
    return found == account_.jets.end() ? otherwise : fmt::format("jet {}", found - account_.jets.begin());
  }

  static const Party& flavoured(const Decision& decision) { return decision.a.flavour.any() ? decision.a : decision.b; }

  /// How many steps in a row, from this one, only add flavourless pseudojets to one flavoured one.
  static std::size_t absorptions_from(const std::vector<Decision>& decisions, std::size_t first) {
    std::size_t end = first;
    for (; end < decisions.size(); ++end) {
      const Decision& decision = decisions[end];
      const bool absorbs = decision.kind == Kind::merge && decision.a.flavour.any() != decision.b.flavour.any();
      if (!absorbs || (end > first && flavoured(decision).id != decisions[end - 1].result.id)) break;
    }
    return end - first;
  }

  std::string absorptions(const Decision& first, const Decision& last, std::size_t count) const {
    return fmt::format("{} + {} flavourless -> {}, d = {:.3g} to {:.3g}", who(flavoured(first)), count,
                       who(last.result), first.distance, last.distance);
  }

  std::string sentence(const Decision& decision) const {
    const std::string a = who(decision.a);
    const std::string b = decision.b.id == nobody ? "" : who(decision.b);
    const double d = decision.distance;
    const double limit = decision.limit;
    switch (decision.kind) {
      case Kind::merge: return fmt::format("{} + {} -> {}, d = {:.3g}", a, b, who(decision.result), d);
      case Kind::beam:
        if (account_.algorithm.definition.exclusive > 0) return fmt::format("{} goes to the beam, d = {:.3g}", a, d);
        return fmt::format("{} becomes {}, d = {:.3g}", a, as_jet(decision.a.id, "a jet that fails the cuts"), d);
      case Kind::search:
        if (b.empty())
          return fmt::format("{} first looks for a partner of its own with u < {:.3g}", name(decision.a.id), d);
        return fmt::format("{} is to merge with the harder {}, so looks for a partner with u < {:.3g}", a, b, d);
      case Kind::candidate: return fmt::format("{} could cancel {}, u = {:.3g}", b, name(decision.a.id), d);
      case Kind::neutralise:
        return fmt::format("{} and {} cancel, u = {:.3g}, which leaves {} and {}", name(decision.a.id),
                           name(decision.b.id), d, label(decision.result.flavour),
                           label(decision.other_result.flavour));
      case Kind::accumulate:
        return fmt::format("{} + {} -> {}, z = {:.3g} > {:.3g}", a, b, who(decision.result), d, limit);
      case Kind::isolate:
        return fmt::format("{} and {} both become clusters, Delta = {:.3g} <= {:.3g}", a, b, d, limit);
      case Kind::annihilate: return fmt::format("{} and {} annihilate, d = {:.3g}", a, b, d);
      case Kind::assign:
        return fmt::format("{} gives its flavour to {}, d = {:.3g}", a,
                           as_jet(decision.b.id, "a jet that fails the cuts"), d);
      case Kind::discard: return fmt::format("{} goes to the beam, d = {:.3g}", a, d);
      case Kind::groom: return fmt::format("{} is dropped from {}, z = {:.3g} <= {:.3g}", b, a, d, limit);
      case Kind::win: return fmt::format("{} takes in {}, Delta = {:.3g}", a, b, d);
      case Kind::keep:
        return fmt::format("{} and {} both stay, z = {:.3g} > {:.3g}: the label is {}", a, b, d, limit,
                           label(decision.result.flavour));
    }
    return {};
  }

  const Explanation& explanation_;
  const Account& account_;
};

std::string flavoured_particles(const Explanation& explanation) {
  std::vector<TableRow> rows{joined({"id", "name", "pdg"}, place_header(explanation), {"flavour"})};
  for (std::size_t i = 0; i < explanation.flavours.size(); ++i) {
    const Particle& particle = explanation.event.particles[i];
    if (explanation.flavours[i].none()) continue;
    rows.push_back(joined({fmt::format("#{}", particle.id), particle_name(particle.pdg), std::to_string(particle.pdg)},
                          place_of(particle.p, explanation.geometry), {label(explanation.flavours[i])}));
  }
  const std::string heading = fmt::format("Event {} (number {}): {} particles, {} flavoured\n", explanation.index,
                                          explanation.number, explanation.flavours.size(), rows.size() - 1);
  return rows.size() == 1 ? heading : heading + aligned(rows, "llrrrrl", "  ");
}

}  // namespace

std::string explanation_text(const Explanation& explanation, bool all_steps) {
  std::string text = flavoured_particles(explanation);
  if (const auto& boson = explanation.event.boson) {
    text += fmt::format("The boson of --select has pt {:.4g} and mass {:.4g}; its leptons are not clustered.\n",
                        boson->p.pt(), boson->p.mass());
  }
  for (const Account& account : explanation.accounts) {
    const Narrator narrator(explanation, account);
    const Algorithm& algorithm = account.algorithm;
    if (algorithm.info->tag != nullptr) {
      text += fmt::format("\n{}: the {}, and the stable jets that they tag\n{}", printable(algorithm.name),
                          algorithm.info->tags_with_partons ? "quarks" : "tag hadrons", narrator.offers());
    } else {
      text += fmt::format("\n{}: the steps that {} (#N is a particle, pN a sum of particles)\n{}",
                          printable(algorithm.name), all_steps ? "touch flavour" : "decide a label",
                          narrator.steps(all_steps));
      if (algorithm.on_stable_jets) text += "\n  Its own jets then label the stable ones:\n" + narrator.offers();
    }
    text += "\n" + narrator.jets();
  }
  text += splittings_text(explanation, all_steps);
  if (!all_steps) text += "--all-steps lists the steps and splittings that are left out.\n";
  return text;
}

}  // namespace flavjet
