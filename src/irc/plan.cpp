#include "irc/plan.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "algorithms/keys.hpp"
#include "base/text.hpp"

namespace flavjet {

std::string TestPlan::description() const {
  const bool pp = sampling.collider == Collider::pp;
  std::string text = fmt::format("{}: {} to {} hard particles, {} {:g} to {:g} GeV{}, {} flavour{}", pp ? "pp" : "e+e-",
                                 sampling.least_particles, sampling.most_particles, hardness_name(sampling.collider),
                                 sampling.least_hardness, sampling.most_hardness,
                                 pp ? fmt::format(", |y| < {:g}", sampling.most_rapidity) : "", sampling.flavours,
                                 sampling.flavours > 1 ? "s" : "");
  if (sampling.at_rest) text += ", momentum balanced";
  text += fmt::format(", R {:g} to {:g}", sampling.least_radius, sampling.most_radius);
  if (sampling.nesting != Nesting::paper) text += ", nesting " + name_of(sampling.nesting, nesting_names);
  if (setup.exclusive > 0) text += fmt::format(", exclusive {}", setup.exclusive);
  if (setup.ycut > 0) text += fmt::format(", ycut {:g}", setup.ycut);
  return text;
}

Json TestPlan::settings() const {
  Json json{{"collider", name_of(sampling.collider, collider_names)},
            {"seed", sampling.seed},
            {"nesting", name_of(sampling.nesting, nesting_names)},
            {"particles", {sampling.least_particles, sampling.most_particles}},
            {"hard_pt", {sampling.least_hardness, sampling.most_hardness}},
            {"hard_y", sampling.most_rapidity},
            {"radius", {sampling.least_radius, sampling.most_radius}},
            {"flavours", sampling.flavours},
            {"scheme", name_of(setup.scheme, scheme_names)}};
  json.update(exclusive_keys(setup));
  return json;
}

Json exclusive_keys(const ClusteringSetup& setup) {
  Json keys = Json::object();
  if (setup.exclusive > 0) keys["exclusive"] = setup.exclusive;
  if (setup.ycut > 0) keys["ycut"] = setup.ycut;
  return keys;
}

}  // namespace flavjet
