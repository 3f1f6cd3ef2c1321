#include "irc/saved_failures.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "irc/judge.hpp"
#include "write/json.hpp"

namespace flavjet {
namespace {

constexpr std::string_view format_name = "flavjet-irc-failures";
constexpr int format_version = 1;

/// A wide number is stored as the doubles whose sum it is.
template <class Real>
Json to_json(const Partons<Real>& partons) {
  Json list = Json::array();
  for (std::size_t i = 0; i < partons.momenta.size(); ++i) {
    const LightCone<Real>& p = partons.momenta[i];
    list.push_back({{"px", p.px.x},
                    {"py", p.py.x},
                    {"E+pz", p.plus.x},
                    {"E-pz", p.minus.x},
                    {"flavour", partons.flavours[i].net}});
  }
  return list;
}

template <class Real>
Partons<Real> partons_from(const Json& list) {
  const auto wide = [](const Json& parts) {
    Real value;
    for (std::size_t i = 0; i < std::size(value.x); ++i) value.x[i] = parts.at(i).get<double>();
    if (!std::ranges::all_of(value.x, [](double x) { return std::abs(x) < 1e100; }))
      throw FileError("a momentum is out of range");
    return value;
  };
  Partons<Real> partons;
  for (const Json& parton : list) {
    const LightCone<Real> p{wide(parton.at("px")), wide(parton.at("py")), wide(parton.at("E+pz")),
                            wide(parton.at("E-pz"))};
    const Flavour flavour{parton.at("flavour").get<std::array<int, quark_count>>()};
    if (!(p.plus > 0.0 && p.minus > 0.0 && rounded(p).pt() > 0)) throw FileError("a momentum is not physical");
    if (!std::ranges::all_of(flavour.net, [](int n) { return n >= -1 && n <= 1; }))
      throw FileError("a flavour is not a parton's");
    partons.momenta.push_back(p);
    partons.flavours.push_back(flavour);
  }
  return partons;
}

template <class Real>
Json trial_to_json(const Trial<Real>& trial) {
  return {{"radius", trial.radius},
          {"resolution", trial.resolution},
          {"hard", to_json(trial.hard)},
          {"with_emissions", to_json(trial.with_emissions)}};
}

Json listed(const std::vector<HardObject>& objects) {
  Json list = Json::array();
  for (const auto& [p, flavour] : objects) {
    list.push_back({{"pt", p.pt()}, {"rap", p.rapidity()}, {"phi", p.phi()}, {"E", p.E}, {"flavour", label(flavour)}});
  }
  return list;
}

template <class Real>
Json replay(const Json& saved, const ClusteringSetup& setup, const std::string& spec) {
  const Trial<Real> trial{partons_from<Real>(saved.at("hard")), partons_from<Real>(saved.at("with_emissions")),
                          saved.at("radius"), saved.at("resolution")};
  if (!radius_range.holds(trial.radius)) throw FileError("a radius is out of range");
  Algorithm algorithm = parse_algorithm(spec, setup);
  Judge<Real> judge(trial, setup);
  const HardStructure before = judge.without_emissions(algorithm);
  const HardStructure after = judge.with_emissions(algorithm);
  Json partons = Json::array();
  for (std::size_t i = 0; i < trial.with_emissions.momenta.size(); ++i) {
    const LightCone<Real>& p = trial.with_emissions.momenta[i];
    partons.push_back(listed({{rounded(p), trial.with_emissions.flavours[i]}})[0]);
    partons.back()["rap"] = rapidity(p);
  }
  return {{"algorithm", spec},
          {"emissions", saved.at("emissions").get<std::string>()},
          {"lnptmax", saved.at("lnptmax").get<double>()},
          {"trial", saved.at("trial").get<std::int64_t>()},
          {"radius", algorithm.definition.radius},
          {"jets_differ", !judge.same(before.jets, after.jets)},
          {"steps_differ", !judge.same(before.merges, after.merges)},
          {"partons", partons},
          {"jets_without", listed(before.jets)},
          {"jets_with", listed(after.jets)},
          {"steps_without", listed(before.merges)},
          {"steps_with", listed(after.merges)}};
}

std::string as_table(const Json& replayed) {
  const bool steps_differ = replayed["steps_differ"];
  const bool jets_differ = replayed["jets_differ"];
  std::vector<TableRow> rows{{"", "pt", "rap", "phi", "E", "flavour"}};
  const auto add = [&](const char* key, std::string title) {
    for (const Json& object : replayed[key]) {
      rows.push_back({std::exchange(title, "")});
      for (const char* name : {"pt", "rap", "phi", "E"})
        rows.back().push_back(fmt::format("{:.6g}", object[name].get<double>()));
      rows.back().push_back(object["flavour"]);
    }
    if (!title.empty()) rows.push_back({title, "none"});
  };
  add("partons", "partons with the emissions");
  add("jets_without", "jets without the emissions");
  add("jets_with", "jets with the emissions");
  if (steps_differ && !jets_differ) {
    add("steps_without", "hard steps without");
    add("steps_with", "hard steps with");
  }
  return fmt::format("{}, {}, lnptmax {}, trial {}, R = {:.4g}: {}\n{}\n", replayed["algorithm"].get<std::string>(),
                     replayed["emissions"].get<std::string>(), replayed["lnptmax"].get<double>(),
                     replayed["trial"].dump(), replayed["radius"].get<double>(),
                     jets_differ    ? "the jets differ"
                     : steps_differ ? "a hard step differs"
                                    : "no difference",
                     aligned(rows, "lrrrrl", "  "));
}

Json replay_all(const Json& file, const std::vector<std::string>& specs) {
  ClusteringSetup setup;
  setup.collider =
      static_cast<Collider>(parse_choice(file.at("collider").get<std::string>(), collider_names, "collider"));
  setup.scheme = static_cast<Scheme>(parse_choice(file.at("scheme").get<std::string>(), scheme_names(), "scheme"));
  setup.cuts.on_hardness(setup.collider) = file.at("jet_cut");
  Json all = Json::array();
  for (const Json& saved : file.at("failures")) {
    const bool dd = parse_choice(saved.at("precision").get<std::string>(), arithmetic_names, "precision") == 0;
    for (const std::string& spec : specs.empty() ? std::vector{saved.at("algorithm").get<std::string>()} : specs) {
      all.push_back(dd ? replay<dd_real>(saved, setup, spec) : replay<qd_real>(saved, setup, spec));
    }
  }
  return all;
}

}  // namespace

std::string save_failures(const ScanPlan& plan, const ScanResult& result) {
  Json file = start_stored(format_name, format_version);
  file["collider"] = name_of(plan.setup.collider, collider_names);
  file["scheme"] = name_of(plan.setup.scheme, scheme_names());
  file["jet_cut"] = plan.sampling.jet_cut();
  file["seed"] = plan.sampling.seed;
  file["failures"] = Json::array();
  for (const FailureAt& at : result.failures) {
    const RateCurve& curve = result.curves[at.curve];
    const RatePoint& point = curve.points[at.point];
    Json saved{{"algorithm", curve.algorithm},
               {"emissions", curve.emissions.name()},
               {"lnptmax", point.lnptmax},
               {"precision", name_of(point.arithmetic, arithmetic_names)},
               {"trial", at.trial}};
    saved.update(point.arithmetic == Arithmetic::dd
                     ? trial_to_json(draw_trial<dd_real>(plan.sampling, curve.emissions, point.lnptmax, at.trial))
                     : trial_to_json(draw_trial<qd_real>(plan.sampling, curve.emissions, point.lnptmax, at.trial)));
    file["failures"].push_back(saved);
  }
  return file.dump() + '\n';
}

std::string replay_failures(const std::string& path, const std::vector<std::string>& specs, OutputFormat format) {
  const Json file = read_stored(path, format_name, format_version);
  Json replayed;
  try {
    replayed = replay_all(file, specs);
  } catch (const std::exception& error) {
    throw FileError(fmt::format("{}: cannot replay: {}", path, error.what()));
  }
  if (format == OutputFormat::json) return json_document({{"failures", replayed}});
  std::string text = replayed.empty() ? "The file holds no failure.\n" : "";
  for (const Json& one : replayed) text += as_table(one);
  return text;
}

}  // namespace flavjet
