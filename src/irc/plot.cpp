#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "irc/report.hpp"
#include "plot/axes.hpp"

namespace flavjet {
namespace {

void draw_curve(Svg& svg, const Axes& axes, const RateCurve& curve, std::size_t series, double shift) {
  const Paint paint = series_paint(series);
  const Paint solid{.stroke = paint.stroke, .width = 1.5};
  std::vector<Xy> line;
  for (const RatePoint& point : curve.points) {
    const auto at = [&](double rate) {
      return Xy{axes.at(point.lnptmax, rate).x + shift, axes.at(point.lnptmax, rate).y};
    };
    if (point.failures > 0) {
      line.push_back(at(point.rate()));
      svg.line({at(point.rate() - point.error()), at(point.rate() + point.error())}, solid);
      svg.marker(line.back(), series, 4.5, {.fill = paint.stroke});
    } else {
      svg.line(std::exchange(line, {}), paint);
      const auto [x, y] = at(point.upper_limit());
      svg.line({{x - 4, y}, {x + 4, y}, {x, y}, {x, y + 16}, {x - 3, y + 10}, {x, y + 16}, {x + 3, y + 10}}, solid);
    }
  }
  svg.line(line, paint);
}

}  // namespace

std::string plot_rates(const ScanPlan& plan, const std::vector<RateCurve>& curves) {
  const std::size_t panels = plan.classes.size();
  const std::size_t columns = panels == 4 ? 2 : std::min<std::size_t>(panels, panels > 9 ? 5 : 3);
  const std::size_t rows = (panels + columns - 1) / columns;
  const Xy cell{panels == 1 ? 720.0 : 460.0, panels == 1 ? 460.0 : 370.0};
  const double width = cell.x * static_cast<double>(columns) + 10;
  std::vector<std::string> names;
  names.reserve(plan.algorithms.size());
  for (const Algorithm& algorithm : plan.algorithms) names.push_back(algorithm.text);
  const double top = 62 + draw_legend(nullptr, names, {}, width - 40, true);

  Svg svg(width, top + cell.y * static_cast<double>(rows), "Infrared and collinear safety tests");
  svg.text({20, 20}, describe(plan.sampling), {.size = 14});
  svg.text({20, 42}, fmt::format("{} trials a point. An arrow is a 95% upper limit, where none failed.", plan.trials),
           {.size = 14});
  draw_legend(&svg, names, {20, 58}, width - 40, true);
  for (std::size_t panel = 0; panel < panels; ++panel) {
    std::vector<double> values;
    for (std::size_t i = panel; i < curves.size(); i += panels) {
      for (const RatePoint& point : curves[i].points)
        values.push_back(point.failures > 0 ? point.rate() : point.upper_limit());
    }
    const std::size_t row = panel / columns;
    const Box box{cell.x * static_cast<double>(panel % columns) + 85, top + cell.y * static_cast<double>(row) + 30,
                  cell.x - 100, cell.y - 90};
    const Axis depth{plan.lnptmax.back() - 3, 0, false, "ln(p_{t,max} / GeV)"};
    Axes axes{box, depth, Axis::around(values, "phase-space weighted failure rate")};
    axes.y.low /= std::pow(axes.y.high / axes.y.low, 0.05);  // Room for the arrows.
    axes.draw(svg);
    const EmissionClass& emissions = plan.classes[panel];
    svg.text(
        {box.left, box.top - 14},
        fmt::format("{}, order \u03b1_{{s}}^{{{}}}", replace_all(emissions.name(), ",", "\u00d7"), emissions.order()),
        {.bold = true});
    svg.begin_clip(box);
    for (std::size_t series = 0; series < names.size(); ++series) {
      const double shift = 3 * (static_cast<double>(series) - static_cast<double>(names.size() - 1) / 2);
      draw_curve(svg, axes, curves[series * panels + panel], series, shift);
    }
    svg.end_clip();
  }
  return svg.document();
}

}  // namespace flavjet
