#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "irc/report.hpp"
#include "plot/axes.hpp"

namespace flavjet {
namespace {

/// A strip under the rates holds the points where no trial failed. Their upper limits grow with the weight of phase
/// space, so on the axis they would look like a rising rate.
constexpr double strip_height = 44;

void draw_curve(Svg& svg, const Axes& axes, const RateCurve& curve, std::size_t series, double shift) {
  const Paint paint = series_paint(series);
  const Paint solid{.stroke = paint.stroke, .width = 1.5};
  std::vector<Xy> line;
  for (const RatePoint& point : curve.points) {
    const auto at = [&](double rate) {
      const Xy exact = axes.at(point.lnptmax, rate);
      return Xy{exact.x + shift, std::min(exact.y, axes.box.bottom())};
    };
    if (point.failures > 0) {
      line.push_back(at(point.rate()));
      svg.line({at(point.rate() - point.error()), at(point.rate() + point.error())}, solid);
      svg.marker(line.back(), series, 4.5, {.fill = paint.stroke});
    } else {
      svg.line(std::exchange(line, {}), paint);
      svg.marker({at(0).x + shift, axes.box.bottom() + strip_height - 17}, series, 4, solid);
    }
  }
  svg.line(line, paint);
}

/// All algorithms see the same trials, so they share one limit at each lnptmax.
void draw_strip(Svg& svg, const Axis& depth, const Box& strip, const std::vector<RatePoint>& without_failure) {
  svg.rectangle(strip, {.fill = "#f0f0f0"});
  const Axes axes{strip, depth, {.low = 0, .high = 0}};
  axes.draw(svg);
  svg.text({strip.left - 6, strip.centre().y}, "none", {.size = 14, .anchor = Font::Anchor::end});
  double free_from = strip.left;
  for (const RatePoint& point : without_failure) {
    const std::string limit = fmt::format("<{:.2g}", point.upper_limit());
    const double x = axes.at(point.lnptmax, 1).x;
    const double half_width = text_width(limit, 11) / 2;
    if (x - half_width < free_from) continue;
    svg.text({x, strip.top + 12}, limit, {.size = 11, .anchor = Font::Anchor::middle});
    free_from = x + half_width;
  }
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
  for (const Algorithm& algorithm : plan.algorithms) names.push_back(algorithm.name);
  const double top = 62 + draw_legend(nullptr, names, {}, width - 40, true);

  Svg svg(width, top + cell.y * static_cast<double>(rows), "Infrared and collinear safety tests");
  svg.text({20, 20}, plan.description(), {.size = 14});
  svg.text({20, 42},
           fmt::format("{} trials a point. Where none failed, the grey strip gives the rate's 95% upper limit.",
                       plan.trials),
           {.size = 14});
  draw_legend(&svg, names, {20, 58}, width - 40, true);
  for (std::size_t panel = 0; panel < panels; ++panel) {
    std::vector<double> values;
    std::vector<RatePoint> without_failure;
    for (std::size_t i = panel; i < curves.size(); i += panels) {
      for (const RatePoint& point : curves[i].points) {
        values.push_back(point.rate());
        if (point.failures == 0) without_failure.push_back(point);
      }
    }
    std::ranges::sort(without_failure, {}, &RatePoint::lnptmax);
    const std::size_t row = panel / columns;
    const Box box{cell.x * static_cast<double>(panel % columns) + 85, top + cell.y * static_cast<double>(row) + 30,
                  cell.x - 100, cell.y - 90};
    const Axis depth{plan.lnptmax.back() - 3, 0, false, "ln(p_{t,max} / GeV)"};
    const Axis rate = Axis::around(values, "phase-space weighted failure rate");
    Axes axes{{box.left, box.top, box.width, box.height - strip_height}, depth, rate};
    axes.x.numbered = false;
    axes.draw(svg);
    draw_strip(svg, depth, {box.left, axes.box.bottom(), box.width, strip_height}, without_failure);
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
