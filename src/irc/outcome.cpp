#include "irc/outcome.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "irc/judge.hpp"

namespace flavjet {
namespace {

Shown shown(const FourMomentum& p, const Flavour& flavour) { return {p.pt(), p.rapidity(), p.phi(), p.E, flavour}; }

template <class Real>
std::vector<Shown> shown(const Judge<Real>& judge, const std::vector<HardObject>& objects,
                         const std::vector<HardObject>& counterparts) {
  std::vector<Shown> all;
  for (const HardObject& object : objects) {
    all.push_back(shown(object.p, object.flavour));
    all.back().changed =
        std::ranges::none_of(counterparts, [&](const HardObject& other) { return judge.same(object, other); });
  }
  return all;
}

template <class Real>
void add_partons(ShownEvent& event, const Partons<Real>& partons, const ClusteringSetup& setup,
                 const Algorithm& algorithm) {
  for (std::size_t i = 0; i < partons.momenta.size(); ++i) {
    event.partons.push_back(shown(rounded(partons.momenta[i]), partons.flavours[i]));
    event.partons.back().rap = rapidity(partons.momenta[i]);
  }
  Workspace<LightCone<Real>> workspace;
  const auto members =
      JetFinder<LightCone<Real>>(workspace, setup, partons.momenta, partons.flavours).find(algorithm).constituents();
  for (std::size_t jet = 0; jet < members.size(); ++jet) event.jets[jet].partons = members[jet];
}

Json listed(const std::vector<Shown>& objects) {
  Json list = Json::array();
  for (const Shown& one : objects) {
    list.push_back(
        {{"pt", one.pt}, {"rap", one.rap}, {"phi", one.phi}, {"E", one.energy}, {"flavour", label(one.flavour)}});
  }
  return list;
}

}  // namespace

template <class Real>
Outcome outcome_of(const Trial<Real>& trial, const ClusteringSetup& setup, Algorithm algorithm) {
  Workspace<LightCone<Real>> workspace;
  Judge<Real> judge(workspace, trial, setup);
  const HardStructure before = judge.without_emissions(algorithm);
  const HardStructure after = judge.with_emissions(algorithm);
  Outcome outcome{algorithm.definition.radius,
                  !judge.same(before.jets, after.jets),
                  !judge.same(before.merges, after.merges),
                  {{}, shown(judge, before.jets, after.jets), shown(judge, before.merges, after.merges)},
                  {{}, shown(judge, after.jets, before.jets), shown(judge, after.merges, before.merges)}};
  add_partons(outcome.without, trial.hard, setup, algorithm);
  add_partons(outcome.with, trial.with_emissions, setup, algorithm);
  return outcome;
}

template Outcome outcome_of(const Trial<dd_real>&, const ClusteringSetup&, Algorithm);
template Outcome outcome_of(const Trial<qd_real>&, const ClusteringSetup&, Algorithm);

std::string Outcome::difference() const {
  return jets_differ ? "the jets differ" : steps_differ ? "a hard step differs" : "no difference";
}

Json Outcome::json() const {
  return {{"radius", radius},
          {"jets_differ", jets_differ},
          {"steps_differ", steps_differ},
          {"partons", listed(with.partons)},
          {"jets_without", listed(without.jets)},
          {"jets_with", listed(with.jets)},
          {"steps_without", listed(without.steps)},
          {"steps_with", listed(with.steps)}};
}

std::string Outcome::table(std::vector<TableRow> first_rows) const {
  std::vector<TableRow> rows = std::move(first_rows);
  rows.insert(rows.begin(), {"", "pt", "rap", "phi", "E", "flavour"});
  add_section(rows, "partons with the emissions", with.partons);
  add_section(rows, "jets without the emissions", without.jets);
  add_section(rows, "jets with the emissions", with.jets);
  if (steps_differ && !jets_differ) {
    add_section(rows, "hard steps without", without.steps);
    add_section(rows, "hard steps with", with.steps);
  }
  return aligned(rows, "lrrrrl", "  ");
}

void add_section(std::vector<TableRow>& rows, std::string title, const std::vector<Shown>& objects) {
  if (objects.empty()) rows.push_back({title, "none"});
  for (const Shown& one : objects) {
    rows.push_back({std::exchange(title, "")});
    for (const double value : {one.pt, one.rap, one.phi, one.energy})
      rows.back().push_back(fmt::format("{:.6g}", value));
    rows.back().push_back(label(one.flavour));
    if (!one.note.empty()) rows.back().push_back(one.note);
  }
}

}  // namespace flavjet
