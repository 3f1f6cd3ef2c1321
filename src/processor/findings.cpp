#include "processor/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "base/text.hpp"

namespace flavjet {
namespace {

std::string flavour_hint(const Findings& found, const JetSettings& settings) {
  if (found.lists && !found.codes)
    return "a particle list needs a pdg column (--columns), and --flavours chooses what counts";
  if (!found.lists && settings.selection.level == Level::final)
    return "--level final leaves B hadrons decayed, and --level hadron restores them";
  const std::string hint = settings.flavours == "auto"
                               ? "by default hadrons carry only b, and --flavours chooses others"
                               : "check --flavours";
  return found.lists ? hint + "; if the list's b hadrons have decayed, give the generator's whole record" : hint;
}

std::string tag_hint(const Findings& found, const JetSettings& settings) {
  if (found.lists) {
    return "a list of decay products has lost them, so give the generator's whole record, or a list with them left "
           "stable";
  }
  const auto& tracked = settings.selection.tracked.in_hadrons;
  return tracked[bottom] && tracked[charm] ? "the sample has none, or its record leaves out decayed hadrons"
                                           : "--flavours bc tracks both kinds of hadron";
}

std::string upper_cut(const char* option, double value) {
  return value < infinity ? fmt::format(", --{} {:g}", option, value) : "";
}

}  // namespace

void Findings::add(const ClusteredEvent& clustered) {
  const Event& event = clustered.event;
  ++events;
  ++selected;
  lists = lists || event.record.kind == Record::Kind::list;
  final_particles = final_particles || event.has_final_particle;
  particles = particles || !event.particles.empty();
  codes = codes || std::ranges::any_of(event.particles, [](const Particle& particle) { return particle.pdg != 0; });
  flavour = flavour || std::ranges::any_of(clustered.flavours, &Flavour::any);
  jets = jets || event.given_jets ||
         std::ranges::any_of(clustered.jets, [](const auto& found) { return found.size() > 0; });
  tags = tags || std::ranges::any_of(event.tags, &Flavour::any, &TagHadron::flavour);
  if (!event.statuses.empty()) add_statuses(event.statuses);
}

void Findings::add(const Event& event, Rejection rejection) {
  *this += {.events = 1,
            .final_particles = event.has_final_particle,
            .statuses = event.statuses,
            .rejections = {{rejection, 1}}};
}

void Findings::add_statuses(const std::set<int>& more) {
  constexpr std::size_t enough = 100;
  statuses.insert(more.begin(), more.end());
  while (statuses.size() > enough) statuses.erase(std::prev(statuses.end()));
}

Findings& Findings::operator+=(const Findings& more) {
  events += more.events;
  selected += more.selected;
  lists = lists || more.lists;
  final_particles = final_particles || more.final_particles;
  particles = particles || more.particles;
  codes = codes || more.codes;
  flavour = flavour || more.flavour;
  jets = jets || more.jets;
  tags = tags || more.tags;
  for (const auto& [reason, count] : more.rejections) rejections[reason] += count;
  add_statuses(more.statuses);
  return *this;
}

std::vector<std::string> hints_for_empty_result(const Findings& found, const JetSettings& settings) {
  if (found.events == 0 || settings.algorithms.empty()) return {};
  if (!found.final_particles && !found.statuses.empty()) {
    return {fmt::format("no final particle was found: the statuses seen are {}; --status names those that mean final",
                        join(found.statuses, ", "))};
  }
  if (found.selected == 0 && settings.leptons.boson && !found.rejections.empty()) {
    const auto [reason, count] =
        *std::ranges::max_element(found.rejections, {}, [](const auto& entry) { return entry.second; });
    const std::string which = found.events == 1
                                  ? "the only one has"
                                  : fmt::format("{} of {} {}", count, found.events, count == 1 ? "has" : "have");
    return {fmt::format("--select {} keeps no event: {} {}", settings.leptons.boson->name(), which,
                        describe(reason, *settings.leptons.boson))};
  }
  if (!found.particles) {
    return {fmt::format("no particle is left to cluster; check --ignore{}",
                        settings.leptons.are_needed() ? ", --leptons and --select" : "")};
  }

  std::vector<std::string> hints;
  if (const JetCuts& cuts = settings.setup.cuts; !found.jets) {
    hints.push_back(fmt::format("no jet passes the cuts (--ptmin {:g}, --emin {:g}{}); lower them, or check --units",
                                cuts.ptmin, cuts.emin,
                                upper_cut("ymax", cuts.ymax) + upper_cut("etamax", settings.setup.etamax)));
  }
  const auto is_tag = [](const Algorithm& algorithm) { return algorithm.info->tag != nullptr; };
  if (const auto tag =
          std::ranges::find_if(settings.algorithms, [](const Algorithm& one) { return one.info->tags_with_hadrons(); });
      tag != settings.algorithms.end() && !found.tags) {
    hints.push_back(fmt::format("{} finds no tracked b or c hadron or quark to tag with; {}", tag->info->name,
                                tag_hint(found, settings)));
  }
  if (!found.flavour && !std::ranges::all_of(settings.algorithms, is_tag))
    hints.push_back("no flavoured particle was found; " + flavour_hint(found, settings));
  return hints;
}

}  // namespace flavjet
