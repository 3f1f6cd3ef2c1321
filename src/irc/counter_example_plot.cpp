#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "irc/report.hpp"
#include "plot/axes.hpp"

namespace flavjet {
namespace {

using Anchor = Font::Anchor;

constexpr double edge = 4;  ///< In rapidity. What lies beyond is drawn there.
constexpr double half_width = edge + 0.4;
constexpr double pixels_per_unit = 52;
constexpr Xy panel{2 * half_width * pixels_per_unit, two_pi* pixels_per_unit};
constexpr double left_margin = 85;
constexpr double line_height = 19;
constexpr double above_notes = 70 + panel.y + 70;

const std::string grey = "#777777";
const std::string hard_colour = "#222222";
const std::string emission_colour = "#0072B2";
const std::string changed_colour = "#D55E00";

/// The plane of rapidity and azimuth, turned so that the first hard parton is in the middle.
struct Plane {
  Xy place(const Shown& object) const {
    return axes.at(std::clamp(object.rap, -edge, edge), std::remainder(object.phi - middle, two_pi));
  }

  Axes axes;
  double middle;
};

std::string parton_label(const Flavour& flavour) { return flavour.any() ? label(flavour) : "g"; }

/// Puts each label at the nearest free place above or below what it names.
class Labels {
 public:
  Labels(Svg& svg, const Box& frame) : svg_(svg), frame_(frame) {}

  void avoid(Xy point) { taken_.push_back({point.x - 6, point.y - 6, 12, 12}); }

  void add(Xy point, double clearance, const std::string& text, Font font) {
    const double width = text_width(text, font.size) + 4;
    Box box{std::max(frame_.left + 2, std::min(point.x - width / 2, frame_.right() - width - 2)), 0, width, 16};
    for (int attempt = 0; attempt < 20; ++attempt) {
      const int rows_away = attempt / 2;
      box.top = point.y - box.height / 2 + (attempt % 2 == 0 ? -1 : 1) * (clearance + (box.height + 1) * rows_away);
      const bool inside = box.top > frame_.top && box.bottom() < frame_.bottom();
      if (inside && std::ranges::none_of(taken_, [&](const Box& other) { return other.overlaps(box); })) break;
    }
    taken_.push_back(box);
    font.anchor = Anchor::middle;
    font.halo = true;
    svg_.text(box.centre(), text, font);
  }

 private:
  Svg& svg_;
  Box frame_;
  std::vector<Box> taken_;
};

void draw_jet(Svg& svg, const Plane& plane, const ShownEvent& event, const Shown& jet, double radius) {
  const std::string& colour = jet.changed ? changed_colour : grey;
  const Xy centre = plane.place(jet);
  for (const double turn : {-panel.y, 0.0, panel.y}) {
    const Xy image{centre.x, centre.y + turn};
    svg.circle(image, radius, {.stroke = colour, .fill = colour, .width = 1.5, .opacity = 0.12});
    for (const Index i : jet.partons) {
      const Xy parton = plane.place(event.partons[i]);
      svg.line({image, {parton.x, image.y + std::remainder(parton.y - centre.y, panel.y)}},
               {.stroke = colour, .dashes = "3 3"});
    }
  }
}

void draw_event(Svg& svg, Xy corner, const std::string& title, const ShownEvent& event, std::size_t hard_count,
                double jet_radius) {
  const Axes axes{{corner.x, corner.y, panel.x, panel.y},
                  {-half_width, half_width, false, "rapidity"},
                  {-pi, pi, false, "azimuth from #1"}};
  const Plane plane{axes, event.partons.front().phi};
  svg.text({corner.x, corner.y - 14}, title, {.bold = true});
  svg.begin_clip(axes.box);
  for (const Shown& jet : event.jets) draw_jet(svg, plane, event, jet, jet_radius);
  svg.end_clip();
  axes.draw(svg);

  Labels labels(svg, axes.box);
  for (const Shown& parton : event.partons) labels.avoid(plane.place(parton));
  for (std::size_t i = 0; i < event.partons.size(); ++i) {
    const Shown& parton = event.partons[i];
    const std::string& colour = i < hard_count ? hard_colour : emission_colour;
    const auto [x, y] = plane.place(parton);
    std::string text = fmt::format("#{} {}", i + 1, parton_label(parton.flavour));
    if (std::abs(parton.rap) > edge) {
      const double tip = std::copysign(12, parton.rap);
      svg.polygon({{x, y - 5}, {x + tip, y}, {x, y + 5}}, {.fill = colour});
      text += fmt::format(", y = {:.0f}", parton.rap);
    } else {
      svg.circle({x, y}, i < hard_count ? 6 : 3.5, {.stroke = "white", .fill = colour});
    }
    labels.add({x, y}, 16, text, {.size = 13, .colour = colour});
  }
  for (const Shown& jet : event.jets) {
    const Font font{.size = 14, .colour = jet.changed ? changed_colour : grey, .bold = true};
    const std::string text = "jet: " + label(jet.flavour);
    const auto [x, y] = plane.place(jet);
    labels.add({x - std::copysign(jet_radius + 6 + text_width(text, font.size) / 2, jet.rap), y}, 0, text, font);
  }
}

/// What the picture cannot show: how soft the partons are, and the steps.
std::vector<std::string> notes_on(const Outcome& outcome, const ShownEvent& event) {
  std::vector<std::string> lines;
  const auto add = [&](const std::string& what, const Shown& object) {
    lines.push_back(fmt::format("{}; pt {:.4g}, E {:.4g} GeV", what, object.pt, object.energy));
  };
  for (const Shown& parton : event.partons) add(parton.note + ": " + parton_label(parton.flavour), parton);
  for (const Shown& jet : event.jets) add("Jet: " + label(jet.flavour), jet);
  for (const Shown& step : event.steps) {
    if (step.changed && !outcome.jets_differ) add("A hard step makes " + label(step.flavour), step);
  }
  return lines;
}

double height_of(const Outcome& outcome) {
  const std::size_t lines = std::max(notes_on(outcome, outcome.without).size(), notes_on(outcome, outcome.with).size());
  return above_notes + line_height * static_cast<double>(lines);
}

void draw_example(Svg& svg, double top, const TestPlan& plan, const std::string& name, const CounterExample& example) {
  const Outcome& outcome = example.outcome;
  svg.text({20, top + 22},
           fmt::format("{} in {}, order \u03b1_{{s}}^{{{}}}: {}", name,
                       replace_all(example.recipe.emission_class().name(), ",", "\u00d7"), example.order(),
                       outcome.difference()),
           {.size = 17, .bold = true});
  // Only an inclusive jet in pp is a circle in this plane.
  const bool to_scale = plan.setup.collider == Collider::pp && !plan.setup.is_exclusive();
  Xy corner{left_margin, top + 70};
  for (const ShownEvent* event : {&outcome.without, &outcome.with}) {
    draw_event(svg, corner, event == &outcome.with ? "With the emissions" : "Without the emissions", *event,
               example.recipe.hard.size(), to_scale ? outcome.radius * pixels_per_unit : 26);
    double y = top + above_notes - line_height;
    for (const std::string& line : notes_on(outcome, *event))
      svg.text({corner.x, y += line_height}, line, {.size = 13});
    corner.x += panel.x + left_margin;
  }
}

}  // namespace

std::string plot_counter_examples(const TestPlan& plan, const CheckResult& result) {
  std::vector<double> tops{36};
  for (const Finding& finding : result.findings)
    tops.push_back(tops.back() + (finding.examples.empty() ? 40 : height_of(finding.examples.front().outcome)));
  Svg svg(2 * (panel.x + left_margin) + 20, tops.back() + 10, "Counter-examples to infrared and collinear safety");
  svg.text({20, 20}, plan.description(), {.size = 14});
  for (std::size_t i = 0; i < result.findings.size(); ++i) {
    const std::string name = verbatim(plan.algorithms[i].name);
    if (result.findings[i].examples.empty()) {
      svg.text({20, tops[i] + 22}, name + ": no counter-example was found", {.size = 17, .bold = true});
    } else {
      draw_example(svg, tops[i], plan, name, result.findings[i].examples.front());
    }
  }
  return svg.document();
}

}  // namespace flavjet
