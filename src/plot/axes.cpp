#include "plot/axes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace flavjet {
namespace {

struct Tick {
  double value;
  std::string text;  ///< Empty for a minor tick.
};

/// With a power of ten where plain digits would be too wide for the margin.
std::string tick_text(double value, double step) {
  const char* const sign = value < -step / 2 ? "\u2212" : "";
  const std::string plain = fmt::format("{:g}", std::abs(value) < step / 2 ? 0 : std::abs(value));
  if (plain == "0" || (step >= 1e-3 && step < 5e4)) return sign + plain;
  const auto power = static_cast<int>(std::floor(std::log10(std::abs(value)) + 1e-9));
  return fmt::format("{}{:g}\u00d710^{{{}{}}}", sign, std::abs(value) / std::pow(10, power), power < 0 ? "\u2212" : "",
                     std::abs(power));
}

std::vector<Tick> linear_ticks(const Axis& axis, double most) {
  const double least_step = (axis.high - axis.low) / most;
  double step = std::pow(10, std::floor(std::log10(least_step)));
  step *= step >= least_step ? 1 : 2 * step >= least_step ? 2 : 5 * step >= least_step ? 5 : 10;
  std::vector<Tick> ticks;
  for (int n = 0; n <= most; ++n) {
    const double value = (std::ceil(axis.low / step - 1e-9) + n) * step;
    if (value <= axis.high + 1e-9 * step) ticks.push_back({value, tick_text(value, step)});
  }
  return ticks;
}

std::vector<Tick> logarithmic_ticks(const Axis& axis, double most) {
  const double decades = std::log10(axis.high) - std::log10(axis.low);
  if (decades < 0.7) return linear_ticks(axis, most);
  const auto stride = static_cast<int>(std::ceil(decades / most));
  const bool short_numbers = axis.low >= 1e-3 && axis.high <= 1e4;
  std::vector<Tick> ticks;
  for (auto power = static_cast<int>(std::floor(std::log10(axis.low))); power <= std::log10(axis.high) + 1e-9;
       ++power) {
    for (int digit = 1; digit <= (decades > 7 ? 1 : 9); ++digit) {
      const double value = digit * std::pow(10, power);
      if (value < axis.low * (1 - 1e-9) || value > axis.high * (1 + 1e-9)) continue;
      const bool numbered = digit == 1 ? power % stride == 0 : 3 * decades <= most && (digit == 2 || digit == 5);
      const std::string scientific = fmt::format("{}10^{{{}{}}}", digit > 1 ? fmt::format("{}\u00d7", digit) : "",
                                                 power < 0 ? "\u2212" : "", std::abs(power));
      ticks.push_back({value, !numbered ? "" : short_numbers ? fmt::format("{:g}", value) : scientific});
    }
  }
  return ticks;
}

std::vector<Tick> ticks_of(const Axis& axis, double most) {
  if (axis.low == axis.high) return {};
  return axis.logarithmic ? logarithmic_ticks(axis, most) : linear_ticks(axis, most);
}

}  // namespace

double Axis::fraction(double value) const {
  if (logarithmic && value <= 0) return -10;
  const double exact = logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
  return std::isnan(exact) ? -10 : std::clamp(exact, -10.0, 10.0);
}

Axis Axis::around(const std::vector<double>& values, std::string label) {
  std::vector<double> positive = values;
  std::erase_if(positive, [](double value) { return !(value > 1e-150 && value < 1e150); });
  if (positive.empty()) return {0.1, 10, true, std::move(label)};
  const auto [least, most] = std::ranges::minmax(positive);
  return {least / 2.5, most * 2.5, true, std::move(label)};
}

void Axes::draw(Svg& svg) const {
  using Anchor = Font::Anchor;
  const Paint ink{.stroke = "#222222"};
  for (const auto& [value, text] : ticks_of(x, std::max(3.0, box.width / 55))) {
    const double at_x = at(value, y.low).x;
    const double length = text.empty() ? 3 : 7;
    svg.line({{at_x, box.bottom()}, {at_x, box.bottom() - length}}, ink);
    svg.line({{at_x, box.top}, {at_x, box.top + length}}, ink);
    if (x.numbered && !text.empty()) svg.text({at_x, box.bottom() + 14}, text, {.size = 14, .anchor = Anchor::middle});
  }
  double widest = 0;
  for (const auto& [value, text] : ticks_of(y, std::max(5.0, box.height / 30))) {
    widest = std::max(widest, text_width(text, 14));
    const double at_y = at(x.low, value).y;
    const double length = text.empty() ? 3 : 7;
    svg.line({{box.left, at_y}, {box.left + length, at_y}}, ink);
    svg.line({{box.right(), at_y}, {box.right() - length, at_y}}, ink);
    if (y.numbered && !text.empty()) svg.text({box.left - 6, at_y}, text, {.size = 14, .anchor = Anchor::end});
  }
  svg.rectangle(box, ink);
  if (x.numbered) svg.text({box.centre().x, box.bottom() + 38}, x.label, {.size = 16, .anchor = Anchor::middle});
  svg.text({box.left - std::clamp(1.1 * widest + 22, 56.0, 90.0), box.centre().y}, y.label,
           {.size = 16, .anchor = Anchor::middle, .angle = -90});
}

}  // namespace flavjet
