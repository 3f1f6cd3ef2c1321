#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "compare/plot.hpp"
#include "compare/report.hpp"

namespace flavjet {
namespace {

/// The radius, cuts and level. A summary of version 1 lacks some of the keys.
std::string describe_jets(const Json& settings, const Comparison& sums) {
  std::vector<std::string> parts;
  const auto add_if_set = [&](const char* key, const char* words) {
    const Json value = settings.value(key, Json());
    if (value.is_number() && value != 0) parts.push_back(fmt::format(fmt::runtime(words), value.get<double>()));
  };
  std::set<double> radii;
  std::size_t stable = 0;
  for (const Json& algorithm : settings.at("algorithms")) {
    radii.insert(algorithm.at("keys").at("R").get<double>());
    stable += algorithm.at("keys").value("jets", "") == "stable" ? 1 : 0;
  }
  const bool is_ee = settings.at("collider") == "ee";
  if (is_ee) parts.emplace_back("e^{+}e^{\u2212}");
  add_if_set("exclusive", "exactly {:g} jets");
  add_if_set("ycut", "y_{{cut}} = {:g}");
  if (!is_ee || parts.size() == 1) parts.push_back(fmt::format("R = {:g}", fmt::join(radii, " and ")));
  add_if_set("ptmin", "p_{{t}} \u2265 {:g} GeV");
  add_if_set("emin", "E \u2265 {:g} GeV");
  add_if_set("ymax", "|y| \u2264 {:g}");
  add_if_set("etamax", "|\u03b7| \u2264 {:g}");
  add_if_set("leading", "the hardest {:g}");
  if (std::ranges::any_of(sums.plan->histograms, &HistogramSpec::is_groomed)) {
    const Json& soft_drop = settings.at("softdrop");
    parts.push_back(fmt::format("soft drop with z_{{cut}} = {:g} and \u03b2 = {:g}", soft_drop.at("zcut").get<double>(),
                                soft_drop.at("beta").get<double>()));
  }
  parts.push_back((sums.has_hadrons || sums.selected == 0 ? settings.at("level").get<std::string>() : "parton") +
                  " level");
  if (stable > 0)
    parts.emplace_back(stable == settings.at("algorithms").size() ? "stable jets" : "some on stable jets");
  if (settings.value("leptons", "") == "remove") parts.emplace_back("leptons removed");
  if (const Json boson = settings.value("select", Json()); !boson.is_null()) {
    parts.push_back(fmt::format("{} with lepton p_{{t}} \u2265 {:g} GeV and |\u03b7| \u2264 {:g}",
                                boson.at("boson") == "z" ? "Z" : "W", boson.at("ptmin").get<double>(),
                                boson.at("etamax").get<double>()));
  }
  if (!settings.at("weight").is_null()) parts.push_back("weight " + verbatim(settings.at("weight").get<std::string>()));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string describe_sample(const Results& results) {
  const ComparisonPlan& plan = results.plan();
  std::string text = fmt::format("{} events", results.sums.events.count);
  if (plan.has_selection) text += fmt::format(", {} selected", results.sums.selected);
  if (const auto& sigma = results.cross_sections.front()) text += fmt::format(", \u03c3 = {:.4g} pb", sigma->value);
  if (plan.scale != 1) text += fmt::format(", scaled by {:g}", plan.scale);
  if (plan.names.size() > 1) text += ". The reference is " + verbatim(plan.names.front());
  text += ". Bars are statistical errors";
  const std::size_t variations = plan.weights_in_band().size();
  if (variations == 0) return text + ".";
  return text + fmt::format("; {} {} variation{}.",
                            has_band_for_each(plan) ? "bands span" : "the band spans the reference's", variations,
                            variations == 1 ? "" : "s");
}

}  // namespace

std::string plot_comparison(const Results& results, const Json& settings) {
  const ComparisonPlan& plan = results.plan();
  const std::size_t count = plan.histograms.size() - plan.first_shown();
  const std::size_t columns = count <= 3 ? count : count == 4 ? 2 : 3;
  const std::size_t rows = (count + columns - 1) / columns;
  const MatrixGrid matrices(results);
  const std::vector<std::string> captions{describe_jets(settings, results.sums), describe_sample(results)};
  const double caption_width = 40 + 0.8 * std::max(text_width(captions[0], 16), text_width(captions[1], 14));
  const double width = std::max({800.0, 560.0 * static_cast<double>(columns), matrices.size().x, caption_width});
  const Xy panel{width / static_cast<double>(columns), count == 1 ? 600.0 : 500.0};
  const double top = 66 + draw_legend(nullptr, plan.names, {}, width - 40, false);
  const double bottom = top + panel.y * static_cast<double>(rows);

  Svg svg(width, bottom + matrices.size().y, "Jet flavour algorithms compared");
  svg.text({20, 20}, captions[0], {.size = 16});
  svg.text({20, 44}, captions[1], {.size = 14, .colour = "#555555"});
  draw_legend(&svg, plan.names, {20, 58}, width - 40, false);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t row = i / columns;
    draw_histogram(
        svg, results, plan.first_shown() + i,
        {panel.x * static_cast<double>(i % columns), top + panel.y * static_cast<double>(row), panel.x, panel.y});
  }
  matrices.draw(svg, bottom);
  return svg.document();
}

}  // namespace flavjet
