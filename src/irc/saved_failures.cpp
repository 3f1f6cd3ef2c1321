#include "irc/saved_failures.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <span>

#include "algorithms/spec.hpp"
#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "event/checks.hpp"
#include "irc/report.hpp"
#include "write/stored_json.hpp"

namespace flavjet {
namespace {

constexpr std::string_view format_name = "flavjet-irc-failures";

/// Version 2 adds the keys of exclusive jets. Only files that need them have it, so that a flavjet that would pass
/// over those keys refuses these files and reads all others.
constexpr int newest_version = 2;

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
Json to_json(const std::string& algorithm, const EmissionClass& emissions, double lnptmax, std::int64_t number,
             const Trial<Real>& trial) {
  return {{"algorithm", algorithm},
          {"emissions", emissions.name()},
          {"lnptmax", lnptmax},
          {"precision", name_of(std::is_same_v<Real, dd_real> ? Arithmetic::dd : Arithmetic::qd, arithmetic_names)},
          {"trial", number},
          {"radius", trial.radius},
          {"resolution", trial.resolution},
          {"hard", to_json(trial.hard)},
          {"with_emissions", to_json(trial.with_emissions)}};
}

Json start_file(const TestPlan& plan) {
  const Json exclusive = exclusive_keys(plan.setup);
  Json file = start_stored(format_name, exclusive.empty() ? 1 : 2);
  file["collider"] = name_of(plan.setup.collider, collider_names);
  file["scheme"] = name_of(plan.setup.scheme, scheme_names);
  file["jet_cut"] = plan.setup.cuts.on_hardness(plan.setup.collider);
  file.update(exclusive);
  file["seed"] = plan.sampling.seed;
  file["failures"] = Json::array();
  return file;
}

ClusteringSetup setup_from(const Json& file) {
  ClusteringSetup setup;
  setup.collider =
      static_cast<Collider>(parse_choice(file.at("collider").get<std::string>(), collider_names, "collider"));
  setup.scheme = static_cast<Scheme>(parse_choice(file.at("scheme").get<std::string>(), scheme_names, "scheme"));
  setup.cuts.on_hardness(setup.collider) = file.at("jet_cut");
  if (file.contains("exclusive"))
    setup.exclusive = static_cast<int>(parse_number(file["exclusive"].dump(), {1, true, max_particles}, "exclusive"));
  if (file.contains("ycut")) {
    setup.ycut = parse_number(file["ycut"].dump(), {0, false}, "ycut");
    if (setup.collider == Collider::pp || setup.exclusive > 0) throw FileError("ycut is for e+e-, without exclusive");
  }
  return setup;
}

template <class Real>
Outcome replay(const Json& saved, const ClusteringSetup& setup, const std::string& spec) {
  const Trial<Real> trial{partons_from<Real>(saved.at("hard")), partons_from<Real>(saved.at("with_emissions")),
                          saved.at("radius"), saved.at("resolution")};
  if (!radius_range.holds(trial.radius)) throw FileError("a radius is out of range");
  return outcome_of(trial, setup, parse_algorithm(spec, setup));
}

std::string replay_all(const Json& file, const std::vector<std::string>& specs, OutputFormat format,
                       const Monitor& monitor) {
  const ClusteringSetup setup = setup_from(file);
  Json document{{"failures", Json::array()}};
  std::vector<EmissionClass> classes;
  std::string text = file.at("failures").empty() ? "The file holds no failure.\n" : "";
  for (const Json& saved : file.at("failures")) {
    if (monitor.interrupted()) {
      document["partial"] = true;
      break;
    }
    const bool dd = parse_choice(saved.at("precision").get<std::string>(), arithmetic_names, "precision") == 0;
    const auto emissions = saved.at("emissions").get<std::string>();
    classes.push_back(EmissionClass::parse(emissions));
    const auto lnptmax = saved.at("lnptmax").get<double>();
    const auto number = saved.at("trial").get<std::int64_t>();
    for (const std::string& spec : specs.empty() ? std::vector{saved.at("algorithm").get<std::string>()} : specs) {
      const Outcome outcome = dd ? replay<dd_real>(saved, setup, spec) : replay<qd_real>(saved, setup, spec);
      if (format == OutputFormat::json) {
        Json& all = document["failures"];
        all.push_back({{"algorithm", spec}, {"emissions", emissions}, {"lnptmax", lnptmax}, {"trial", number}});
        all.back().update(outcome.json());
      } else {
        text += fmt::format("{}, {}, lnptmax {}, trial {}, R = {:.4g}: {}\n{}\n", printable(spec), emissions, lnptmax,
                            number, outcome.radius, outcome.difference(), outcome.table());
      }
    }
  }
  if (!classes.empty()) text.insert(0, glossary_of(classes) + '\n');
  return format == OutputFormat::json ? json_document(document) : marked_table(text, document.contains("partial"));
}

}  // namespace

std::string save_failures(const ScanPlan& plan, const ScanResult& result) {
  Json file = start_file(plan);
  for (const FailureAt& at : result.failures) {
    const RateCurve& curve = result.curves[at.curve];
    const RatePoint& point = curve.points[at.point];
    const auto saved = [&](const auto& trial) {
      return to_json(plan.algorithms[at.curve / plan.classes.size()].text, curve.emissions, point.lnptmax, at.trial,
                     trial);
    };
    file["failures"].push_back(
        point.arithmetic == Arithmetic::dd
            ? saved(draw_trial<dd_real>(plan.sampling, curve.emissions, point.lnptmax, at.trial))
            : saved(draw_trial<qd_real>(plan.sampling, curve.emissions, point.lnptmax, at.trial)));
  }
  return json_line(file) + '\n';
}

std::string save_failures(const TestPlan& plan, const CheckResult& result) {
  Json file = start_file(plan);
  for (std::size_t i = 0; i < plan.algorithms.size(); ++i) {
    const std::vector<CounterExample>& examples = result.findings[i].examples;
    for (const CounterExample& example : std::span(examples).first(std::min(examples.size(), plan.failures_kept))) {
      file["failures"].push_back(to_json(plan.algorithms[i].text, example.recipe.emission_class(), example.lnptmax(),
                                         example.number, example.trial));
    }
  }
  return json_line(file) + '\n';
}

Json read_failures(const std::string& path) { return read_stored(path, format_name, newest_version); }

std::string replay_failures(const Json& file, const std::string& path, const std::vector<std::string>& specs,
                            OutputFormat format, const Monitor& monitor) {
  try {
    return replay_all(file, specs, format, monitor);
  } catch (const std::exception& error) {
    throw FileError(fmt::format("{}: cannot replay: {}", path, error.what()));
  }
}

}  // namespace flavjet
