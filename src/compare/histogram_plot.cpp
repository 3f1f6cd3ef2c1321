#include "compare/plot.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <utility>

#include "histogram/labels.hpp"
#include "plot/axes.hpp"

namespace flavjet {

namespace {

using Anchor = Font::Anchor;

struct Bin {
  bool is_shown() const { return filled && std::isfinite(value + error); }

  double value = 0;
  double error = 0;
  double band_low = 0;
  double band_high = 0;
  bool filled = false;
};

/// For each algorithm, for each bin between the edges.
using Series = std::vector<std::vector<Bin>>;

class HistogramPanel {
 public:
  HistogramPanel(Svg& svg, const Results& results, std::size_t histogram)
      : svg_(svg),
        results_(results),
        plan_(results.plan()),
        spec_(plan_.histograms[histogram]),
        sums_(results.sums.histograms[histogram]),
        is_spectrum_(histogram == 0) {}

  void draw(const Box& box) {
    const bool has_ratios = plan_.names.size() > 1 || !band_.empty();
    const Box frame{box.left + 100, box.top + 30, box.width - 120, box.height - 92};
    const Box above{frame.left, frame.top, frame.width, has_ratios ? 0.64 * frame.height : frame.height};
    const Series values = measure(false);
    Axes axes{above, x_axis(), value_axis(values)};
    axes.x.numbered = !has_ratios;
    draw_series(axes, values);
    svg_.text({frame.left, box.top + 16},
              is_spectrum_ ? fmt::format("Jets with net {}", quark_letters[plan_.quark]) : labels_.conditions(),
              {.size = 14});
    // A long title pushes the note under the axis.
    const bool is_crowded = 0.85 * text_width(labels_.conditions() + outside_note(), 14) > frame.width;
    svg_.text({frame.right(), is_crowded ? box.bottom() - 6 : box.top + 17}, outside_note(),
              {.size = 12, .anchor = Anchor::end, .colour = "#555555"});
    if (std::ranges::none_of(values, [](const auto& bins) { return std::ranges::any_of(bins, &Bin::filled); })) {
      svg_.text(
          above.centre(),
          is_spectrum_ ? fmt::format("no {} jets in these bins", quark_letters[plan_.quark]) : "nothing in these bins",
          {.size = 18, .anchor = Anchor::middle});
    }
    if (!has_ratios) return;
    const Series ratios = measure(true);
    draw_series({{frame.left, above.bottom() + 16, frame.width, frame.height - above.height - 16},
                 x_axis(),
                 ratio_axis(ratios)},
                ratios);
  }

 private:
  /// A variation's ratio is to the nominal reference, so that its band shows its change of rate.
  Series measure(bool as_ratio) const {
    // Without σ, a negative sum of weights must not turn the bins over.
    const double per_weight =
        results_.factor() / (results_.pb_per_weight ? 1 : std::abs(to_double(results_.sums.events.weight)));
    Series all(plan_.names.size());
    for (std::size_t series = 0; series < all.size(); ++series) {
      for (std::size_t bin = 1; bin < spec_.edges.size(); ++bin) {
        const RatioSums sums = sums_.over_reference(series, bin, 0);
        const double factor = as_ratio ? 1 / to_double(sums.terms[RatioSums::b])
                                       : per_weight / (upper_edge(spec_, bin) - lower_edge(spec_, bin));
        const double value = factor * sums.weight();
        const double error = as_ratio && all.size() > 1 ? sums.ratio_error() : std::abs(factor) * sums.weight_error();
        // The algorithms share their events, so their own errors are nearly the same, and would only crowd the bin.
        const bool has_bar = as_ratio || series == 0 || has_band_for_each(plan_);
        Bin shown{value, has_bar ? error : 0, value, value, as_ratio || sums.count > 0};
        for (const std::size_t weight : band_) {
          if (series > 0 && !has_band_for_each(plan_)) break;
          const double varied = factor * to_double(sums_.at(series, bin, weight).terms[BinSums::w]);
          shown.band_low = std::min(shown.band_low, varied);
          shown.band_high = std::max(shown.band_high, varied);
        }
        all[series].push_back(shown);
      }
    }
    return all;
  }

  Axis x_axis() const {
    const std::vector<double>& edges = spec_.edges;
    const bool widening = edges.front() > 0 && edges.back() > 8 * edges.front() &&
                          edges.back() - edges[edges.size() - 2] > 4 * (edges[1] - edges[0]);
    const char* const of_spectrum = plan_.collider == Collider::pp ? "jet p_{t} [GeV]" : "jet energy [GeV]";
    return {edges.front(), edges.back(), widening, is_spectrum_ ? of_spectrum : labels_.x()};
  }

  /// In the middle half of the bins, where a falling spectrum has none.
  bool has_peak(const std::vector<Bin>& bins) const {
    const auto highest = static_cast<std::size_t>(std::ranges::max_element(bins, {}, &Bin::value) - bins.begin());
    return !x_axis().logarithmic && 4 * highest >= bins.size() && 4 * (highest + 1) <= 3 * bins.size();
  }

  Axis value_axis(const Series& all) const {
    const std::string unit = labels_.y_unit("");
    const std::string label = results_.pb_per_weight
                                  ? labels_.y_in_pb()
                                  : "entries per event" + (unit.empty() ? " and unit" : " [" + unit + "]");
    std::vector<double> values;
    double lowest = 0;
    double highest = 0;
    for (const auto& bins : all) {
      for (const Bin& bin : bins) {
        if (!bin.is_shown()) continue;
        values.insert(values.end(), {bin.value, bin.band_high});
        lowest = std::min({lowest, bin.value < 0 ? bin.value - bin.error : 0, bin.band_low});
        highest = std::max({highest, bin.value + bin.error, bin.band_high});
      }
    }
    // A logarithmic axis would hide a bin that negative weights leave below zero.
    const bool is_flat = !values.empty() && std::ranges::min(values) > highest / 15;
    if (highest > lowest && (lowest < 0 || is_flat || has_peak(all.front())))
      return {1.1 * lowest, highest + 0.08 * (highest - lowest), false, label};
    return Axis::around(values, label);
  }

  /// Wide enough for the bins that are well measured; the others may leave the frame.
  Axis ratio_axis(const Series& all) const {
    std::vector<double> errors;
    for (std::size_t series = all.size() > 1 ? 1 : 0; series < all.size(); ++series) {
      for (const Bin& bin : all[series]) {
        if (bin.is_shown() && bin.error > 0) errors.push_back(bin.error);
      }
    }
    std::ranges::sort(errors);
    const double usual_error = errors.empty() ? 0 : errors[(errors.size() - 1) / 2];
    double spread = std::max(0.09, usual_error);
    for (std::size_t bin = 0; bin < all[0].size(); ++bin) {
      const RatioSums reference = sums_.over_reference(0, bin + 1, 0);
      const bool is_measured = reference.weight_error() < 0.7 * std::abs(reference.weight());
      for (const auto& bins : all) {
        const Bin& own = bins[bin];
        if (!own.is_shown()) continue;
        if (&bins == &all.front()) {
          if (is_measured) spread = std::max({spread, own.band_high - 1, 1 - own.band_low});
        } else if (own.error <= 2 * usual_error && (own.error > 0 || is_measured)) {
          spread = std::max(spread, std::abs(own.value - 1) + own.error / 2);
        }
      }
    }
    spread = 1.2 * std::min(spread, 1.0);
    return {1 - spread, 1 + spread, false, "ratio to reference"};
  }

  /// The largest share of any algorithm's weight that is not drawn.
  std::string outside_note() const {
    std::string note;
    for (const std::size_t outside : {std::size_t{0}, spec_.edges.size()}) {
      double share = 0;
      for (std::size_t series = 0; series < plan_.names.size(); ++series) {
        const auto size_of = [&](std::size_t bin) { return std::abs(sums_.over_reference(series, bin, 0).weight()); };
        double all = 0;
        for (std::size_t bin = 0; bin < spec_.bin_count(); ++bin) all += size_of(bin);
        if (all > 0) share = std::max(share, size_of(outside) / all);
      }
      if (share > 0)
        note += fmt::format("{}{:.{}g}% {}", note.empty() ? "outside the bins: " : ", ", 100 * share,
                            share < 0.1 ? 2 : 3, outside == 0 ? "below" : "above");
    }
    return note;
  }

  void draw_series(const Axes& axes, const Series& all) {
    svg_.begin_clip(axes.box);
    for (std::size_t series = 0; series < all.size(); ++series) draw_band(axes, all[series], series);
    for (std::size_t series = 0; series < all.size(); ++series) draw_steps(axes, all[series], series);
    svg_.end_clip();
    axes.draw(svg_);
  }

  void draw_band(const Axes& axes, const std::vector<Bin>& bins, std::size_t series) {
    for (std::size_t i = 0; i < bins.size(); ++i) {
      if (!bins[i].is_shown() || !(bins[i].band_high > bins[i].band_low)) continue;
      const Xy from = axes.at(spec_.edges[i], bins[i].band_high);
      const Xy to = axes.at(spec_.edges[i + 1], bins[i].band_low);
      svg_.rectangle({from.x, from.y, to.x - from.x, to.y - from.y},
                     {.fill = series_paint(series).stroke, .opacity = 0.16});
    }
  }

  /// Error bars stand side by side in each bin, and an arrowhead marks a value outside the frame.
  void draw_steps(const Axes& axes, const std::vector<Bin>& bins, std::size_t series) {
    constexpr std::size_t pointing_up = 2;
    constexpr std::size_t pointing_down = 4;
    Paint paint = series_paint(series);
    paint.width = series == 0 && plan_.names.size() > 2 ? 3.5 : paint.width;
    const bool has_one_bar = series == 0 && !has_band_for_each(plan_);
    const double place =
        has_one_bar ? 0.5 : 0.15 + 0.7 * (static_cast<double>(series) + 0.5) / static_cast<double>(plan_.names.size());
    std::vector<Xy> steps;
    for (std::size_t i = 0; i < bins.size(); ++i) {
      const Bin& bin = bins[i];
      const Xy left = axes.at(spec_.edges[i], bin.value);
      const Xy right = axes.at(spec_.edges[i + 1], bin.value);
      const bool inside = left.y >= axes.box.top && left.y <= axes.box.bottom();
      const bool is_zero = !bin.filled && !axes.y.logarithmic;
      if ((bin.is_shown() || is_zero) && inside) {
        steps.insert(steps.end(), {left, right});
      } else {
        svg_.line(std::exchange(steps, {}), paint);
      }
      if (!bin.is_shown()) continue;
      const double x = left.x + place * (right.x - left.x);
      if (inside && bin.error > 0) {
        svg_.line({{x, axes.at(0, bin.value - bin.error).y}, {x, axes.at(0, bin.value + bin.error).y}},
                  {.stroke = paint.stroke, .width = 0.9});
      } else if (!inside) {
        const bool high = left.y < axes.box.top;
        svg_.marker({x, high ? axes.box.top + 7 : axes.box.bottom() - 7}, high ? pointing_up : pointing_down, 4,
                    {.fill = paint.stroke});
      }
    }
    svg_.line(steps, paint);
  }

  Svg& svg_;
  const Results& results_;
  const ComparisonPlan& plan_;
  const HistogramSpec& spec_;
  HistogramLabels labels_{spec_, HistogramLabels::Markup::svg};
  const BinnedSums& sums_;
  std::vector<std::size_t> band_ = plan_.weights_in_band();
  bool is_spectrum_;
};

}  // namespace

void draw_histogram(Svg& svg, const Results& results, std::size_t histogram, const Box& box) {
  HistogramPanel(svg, results, histogram).draw(box);
}

}  // namespace flavjet
