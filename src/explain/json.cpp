#include "write/json.hpp"

#include <nlohmann/json.hpp>

#include "event/particle_names.hpp"
#include "explain/explanation.hpp"

namespace flavjet {
namespace {

/// A particle by its id, or a sum of particles by its number.
Json to_json(const Explanation& explanation, const Party& party) {
  const auto& particles = explanation.event.particles;
  Json json = explanation.is_particle(party.id) ? Json{{"particle", particles[party.id].id}}
                                                : Json{{"pseudojet", party.id - std::ssize(particles) + 1}};
  json.update({{"pt", party.p.pt()},
               {"rap", party.p.rapidity()},
               {"phi", party.p.phi()},
               {"E", party.p.E},
               {"flavour", label(party.flavour)}});
  return json;
}

Json to_json(const Explanation& explanation, const Decision& decision) {
  Json json{{"step", name_of(decision.kind)}, {"depth", decision.depth}, {"distance", decision.distance}};
  if (decision.limit < infinity) json["limit"] = decision.limit;
  for (const auto& [key, party] : {std::pair{"a", decision.a},
                                   {"b", decision.b},
                                   {"result", decision.result},
                                   {"other_result", decision.other_result}}) {
    if (party.id != nobody) json[key] = to_json(explanation, party);
  }
  return json;
}

Json to_json(const Explanation& explanation, const Account& account, const Offer& offer) {
  const auto jet = std::ranges::find(account.jets, offer.jet, &ExplainedJet::id);
  Json json = to_json(explanation, offer.source);
  if (account.algorithm.info->tag != nullptr) {
    const Particle& particle = explanation.tag_of(account, offer.source);
    json.erase("pseudojet");
    json.update({{"particle", particle.id}, {"name", particle_name(particle.pdg)}, {"pdg", particle.pdg}});
  }
  json.update({{"outcome", name_of(offer.outcome)},
               {"jet", jet == account.jets.end() ? Json() : Json(jet - account.jets.begin())}});
  if (offer.distance < infinity) json["distance"] = offer.distance;
  if (offer.limit < infinity) json["limit"] = offer.limit;
  return json;
}

Json to_json(const Branch& branch) {
  const FourMomentum& p = branch.p;
  return {{"px", p.px},
          {"py", p.py},
          {"pz", p.pz},
          {"E", p.E},
          {"flavour", branch.flavour ? Json(label(*branch.flavour)) : Json()}};
}

Json to_json(const std::vector<Splitting>& splittings) {
  Json json = Json::array();
  for (const Splitting& one : splittings) {
    json.push_back({{"z", one.z},
                    {"delta", one.delta},
                    {"kt", one.kt},
                    {"harder", to_json(one.harder)},
                    {"softer", to_json(one.softer)}});
  }
  return json;
}

Json to_json(const Explanation& explanation, const Account& account) {
  Json json{{"algorithm", account.algorithm.name}, {"steps", Json::array()}, {"jets", Json::array()}};
  for (const Decision& decision : account.decisions) {
    json["steps"].push_back(to_json(explanation, decision));
    const auto jet = std::ranges::find(account.jets, decision.jet, &ExplainedJet::id);
    if (jet != account.jets.end()) json["steps"].back()["jet"] = jet - account.jets.begin();
  }
  for (const ExplainedJet& jet : account.jets) {
    Json row{{"jet", json["jets"].size()}};
    row.update(to_json(explanation, Party{jet.id, jet.p, jet.flavour}));
    row.update({{"plain_sum", label(jet.plain_sum)},
                {"differs", jet.flavour != jet.plain_sum},
                {"constituents", Json::array()}});
    for (const Index i : jet.constituents) row["constituents"].push_back(explanation.event.particles[i].id);
    row.update({{"splittings", to_json(jet.splittings)}, {"soft_drop_stop", or_null(jet.prongs)}});
    json["jets"].push_back(row);
  }
  if (account.algorithm.on_stable_jets) json["tags"] = Json::array();
  for (const Offer& offer : account.offers) json["tags"].push_back(to_json(explanation, account, offer));
  return json;
}

}  // namespace

std::string explanation_json(const Explanation& explanation) {
  Json json = start_stored("flavjet-explain", 1);
  json.update({{"event", explanation.index},
               {"event_number", explanation.number},
               {"weight", explanation.event.weight},
               {"n", explanation.flavours.size()},
               {"flavoured_particles", Json::array()}});
  for (Index i = 0; i < std::ssize(explanation.flavours); ++i) {
    const Particle& particle = explanation.event.particles[i];
    if (explanation.flavours[i].none()) continue;
    Json row = to_json(explanation, Party{i, particle.p, explanation.flavours[i]});
    row.update({{"name", particle_name(particle.pdg)}, {"pdg", particle.pdg}});
    json["flavoured_particles"].push_back(row);
  }
  for (const Account& account : explanation.accounts) json["algorithms"].push_back(to_json(explanation, account));
  return json_document(json);
}

}  // namespace flavjet
