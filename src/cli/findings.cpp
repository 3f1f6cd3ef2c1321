#include "cli/findings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flavjet {
namespace {

std::string flavour_hint(const Settings& settings, const RunTotals& totals) {
  if (std::ranges::count(totals.inputs, Format::text, &InputTotals::format) > 0) {
    return "a particle list needs a pdg column (--columns), and --flavours chooses what counts";
  }
  if (settings.read.selection.level == Level::final)
    return "--level final leaves B hadrons decayed, and --level hadron restores them";
  return settings.flavours == "auto" ? "by default hadrons carry only b, and --flavours chooses others"
                                     : "check --flavours";
}

}  // namespace

Findings Findings::of(const ClusteredEvent& clustered, bool has_flavour) {
  const Event& event = clustered.event;
  const bool has_jets = std::ranges::any_of(clustered.jets, [](const auto& found) { return found.size() > 0; });
  return {event.has_final_particle, !event.particles.empty(), has_flavour, has_jets, event.statuses};
}

Findings& Findings::operator+=(const Findings& more) {
  final_particles = final_particles || more.final_particles;
  particles = particles || more.particles;
  flavour = flavour || more.flavour;
  jets = jets || more.jets;
  constexpr std::size_t enough = 100;
  if (statuses.size() < enough) statuses.insert(more.statuses.begin(), more.statuses.end());
  return *this;
}

std::vector<std::string> hints_for_empty_result(const Findings& found, const Settings& settings,
                                                const RunTotals& totals) {
  if (totals.events == 0) {
    if (settings.max_events == 0 || totals.bad > 0) return {};
    return {totals.skipped > 0 ? fmt::format("no event is left after the {} skipped", totals.skipped)
                               : "the input holds no event"};
  }
  if (!found.final_particles && !found.statuses.empty()) {
    return {fmt::format("no final particle was found: the statuses seen are {}; --status names those that mean final",
                        fmt::join(found.statuses, ", "))};
  }
  if (!found.particles) return {"no particle is left to cluster; check --ignore"};

  std::vector<std::string> hints;
  if (const JetCuts& cuts = settings.setup.cuts; !found.jets) {
    hints.push_back(fmt::format("no jet passes the cuts (--ptmin {:g}, --emin {:g}{}); lower them, or check --units",
                                cuts.ptmin, cuts.emin,
                                cuts.ymax < infinity ? fmt::format(", --ymax {:g}", cuts.ymax) : ""));
  }
  if (!found.flavour) hints.push_back("no flavoured particle was found; " + flavour_hint(settings, totals));
  return hints;
}

}  // namespace flavjet
