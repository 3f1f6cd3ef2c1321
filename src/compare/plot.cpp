#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "compare/report.hpp"
#include "plot/axes.hpp"

namespace flavjet {
namespace {

using Anchor = Font::Anchor;

struct Measured {
  double value;
  double error;
};

/// For each algorithm, for each bin between the edges.
using Histograms = std::vector<std::vector<Measured>>;

Histograms histograms(const Comparison& comparison,
                      const std::function<Measured(const RatioSums&, double width)>& measure) {
  Histograms all;
  for (const AlgorithmTally& tally : comparison.algorithms) {
    all.emplace_back();
    for (std::size_t bin = 1; bin < comparison.edges.size(); ++bin) {
      all.back().push_back(measure(tally.spectrum[bin], comparison.edges[bin] - comparison.edges[bin - 1]));
    }
  }
  return all;
}

void draw_histograms(Svg& svg, const Axes& axes, const std::vector<double>& edges, const Histograms& all) {
  svg.begin_clip(axes.box);
  for (const bool bands : {true, false}) {
    for (std::size_t series = 0; series < all.size(); ++series) {
      const Paint paint = series_paint(series);
      std::vector<Xy> steps;
      for (std::size_t bin = 0; bin < all[series].size(); ++bin) {
        const auto [value, error] = all[series][bin];
        if (!std::isfinite(value + error) || (axes.y.logarithmic && value <= 0)) {
          svg.line(std::exchange(steps, {}), paint);
        } else if (bands) {
          const Xy from = axes.at(edges[bin], value + error);
          const Xy to = axes.at(edges[bin + 1], value - error);
          svg.rectangle({from.x, from.y, to.x - from.x, to.y - from.y},
                        {.fill = paint.stroke, .opacity = all.size() > 4 ? 0.08 : 0.14});
        } else {
          steps.insert(steps.end(), {axes.at(edges[bin], value), axes.at(edges[bin + 1], value)});
        }
      }
      svg.line(steps, paint);
    }
  }
  svg.end_clip();
  axes.draw(svg);
}

Axis hardness_axis(const Comparison& comparison) {
  const std::vector<double>& edges = comparison.edges;
  const bool widening = edges.front() > 0 && edges.back() - edges[edges.size() - 2] > 2 * (edges[1] - edges[0]);
  return {edges.front(), edges.back(), widening,
          comparison.collider == Collider::pp ? "jet p_{t} [GeV]" : "jet energy [GeV]"};
}

void draw_spectra(Svg& svg, const Comparison& comparison, const Box& box, bool numbered) {
  const double events = to_double(comparison.events.weight);
  const Histograms spectra = histograms(comparison, [events](const RatioSums& sums, double width) {
    return Measured{sums.weight() / (events * width), sums.weight_error() / std::abs(events * width)};
  });
  std::vector<double> values;
  bool negative = false;
  for (const auto& spectrum : spectra) {
    for (const auto [value, error] : spectrum) {
      if (std::isfinite(value) && value != 0) values.push_back(value);
      negative = negative || (std::isfinite(value) && value < 0);
    }
  }
  const char letter = quark_letters[comparison.quark];
  Axes axes{box, hardness_axis(comparison), {}};
  axes.x.numbered = numbered;
  axes.y = Axis::around(values, fmt::format("{} jets per event [1/GeV]", letter));
  // Negative weights can leave a bin below zero, which a logarithmic axis would hide.
  if (negative)
    axes.y = {1.3 * std::ranges::min(values), 1.3 * std::max(0.0, std::ranges::max(values)), false, axes.y.label};
  draw_histograms(svg, axes, comparison.edges, spectra);
  if (values.empty())
    svg.text(box.centre(), fmt::format("no {} jets in these bins", letter), {.size = 18, .anchor = Anchor::middle});
}

void draw_ratios(Svg& svg, const Comparison& comparison, const Box& box) {
  const Histograms ratios = histograms(comparison, [](const RatioSums& sums, double /*width*/) {
    return Measured{sums.ratio(), sums.ratio_error()};
  });
  double spread = 0.02;
  for (const auto& series : ratios) {
    for (const auto [value, error] : series) {
      if (std::isfinite(value + error)) spread = std::max(spread, std::min(std::abs(value - 1) + error / 2, 1.0));
    }
  }
  const Axis ratio{1 - 1.15 * spread, 1 + 1.15 * spread, false, "ratio to reference"};
  draw_histograms(svg, {box, hardness_axis(comparison), ratio}, comparison.edges, ratios);
}

constexpr Xy cell{46, 27};
constexpr Xy matrix_margin{125, 150};

void draw_matrix(Svg& svg, const ConfusionMatrix& matrix, const std::string& name, const std::string& reference,
                 Xy corner) {
  const auto size = static_cast<double>(std::max<std::size_t>(matrix.labels.size(), 1));
  const Box grid{corner.x + matrix_margin.x - 15, corner.y + 48, size * cell.x, size * cell.y};
  svg.text({corner.x + 15, corner.y + 12}, name, {.bold = true});
  svg.text({corner.x + 15, corner.y + 32},
           fmt::format("{} of {} matched jets differ", matrix.relabelled, matrix.matched), {.size = 13});
  svg.text({corner.x + 20, grid.centre().y}, reference.size() > 14 ? "reference" : reference,
           {.size = 14, .anchor = Anchor::middle, .angle = -90});
  std::int64_t most = 1;
  for (const auto& row : matrix.counts) most = std::max(most, std::ranges::max(row));
  for (std::size_t row = 0; row < matrix.labels.size(); ++row) {
    const double middle = static_cast<double>(row) + 0.5;
    svg.text({grid.left - 6, grid.top + middle * cell.y}, matrix.labels[row], {.size = 13, .anchor = Anchor::end});
    svg.text({grid.left + middle * cell.x + 4, grid.bottom() + 8}, matrix.labels[row],
             {.size = 13, .anchor = Anchor::end, .angle = -45});
    for (std::size_t column = 0; column < matrix.labels.size(); ++column) {
      const auto count = static_cast<double>(matrix.counts[row][column]);
      const Box box{grid.left + static_cast<double>(column) * cell.x, grid.top + static_cast<double>(row) * cell.y,
                    cell.x, cell.y};
      const double depth = 0.65 * std::log1p(count) / std::log1p(static_cast<double>(most));
      svg.rectangle(box, {.stroke = "#cccccc", .fill = row == column ? "#56B4E9" : "#E69F00", .opacity = depth});
      const std::string text = count < 1e5   ? fmt::format("{:.0f}", count)
                               : count < 1e7 ? fmt::format("{:.0f}k", count / 1e3)
                                             : fmt::format("{:.0f}M", count / 1e6);
      if (count > 0) svg.text(box.centre(), text, {.size = 13, .anchor = Anchor::middle});
    }
  }
}

}  // namespace

std::string plot_comparison(const Comparison& comparison) {
  std::vector<std::string> names;
  std::vector<ConfusionMatrix> matrices;
  Xy panel{260, 0};
  const bool has_jets =
      std::ranges::any_of(comparison.algorithms, [](const AlgorithmTally& tally) { return !tally.confusion.empty(); });
  for (const AlgorithmTally& tally : comparison.algorithms) {
    names.push_back(tally.name);
    if (names.size() == 1 || !has_jets) continue;
    const auto size = static_cast<double>(std::max<std::size_t>(matrices.emplace_back(tally).labels.size(), 1));
    panel = {std::max({panel.x, matrix_margin.x + size * cell.x, 30 + text_width(tally.name, 16)}),
             std::max(panel.y, matrix_margin.y - 25 + size * cell.y)};
  }
  const std::size_t columns = std::min<std::size_t>(matrices.size(), panel.x > 500 ? 2 : 3);
  const std::size_t rows = matrices.empty() ? 0 : (matrices.size() + columns - 1) / columns;
  const double width = std::max(800.0, panel.x * static_cast<double>(columns) + 10);
  const double top = 48 + draw_legend(nullptr, names, {}, width - 120, false);
  const Box spectra{95, top, width - 125, 330};
  const Box ratios{spectra.left, spectra.bottom() + 14, spectra.width, matrices.empty() ? 0.0 : 170.0};
  const double matrices_top = ratios.bottom() + 65;

  Svg svg(width, matrices_top + panel.y * static_cast<double>(rows), "Jet flavour algorithms compared");
  svg.text({spectra.left, 20},
           fmt::format("Jets with net {} flavour in {} events; reference {}; bands are statistical errors",
                       quark_letters[comparison.quark], comparison.events.count, names.front()));
  draw_legend(&svg, names, {spectra.left, 38}, width - 120, false);
  draw_spectra(svg, comparison, spectra, matrices.empty());
  if (!matrices.empty()) draw_ratios(svg, comparison, ratios);
  for (std::size_t i = 0; i < matrices.size(); ++i) {
    const std::size_t row = i / columns;
    draw_matrix(svg, matrices[i], names[i + 1], names.front(),
                {panel.x * static_cast<double>(i % columns), matrices_top + panel.y * static_cast<double>(row)});
  }
  return svg.document();
}

}  // namespace flavjet
