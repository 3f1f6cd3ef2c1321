#include "plot/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/names.hpp"
#include "base/text.hpp"
#include "event/momentum.hpp"

namespace flavjet {
namespace {

/// Stands before a brace that opens no script.
constexpr char plain_brace = '\x01';

std::string escaped(std::string_view text) {
  std::string safe;
  // XML has no place for these two.
  for (const char c : replace_all(replace_all(valid_utf8(text), "\ufffe", "\ufffd"), "\uffff", "\ufffd")) {
    switch (c) {
      case '&': safe += "&amp;"; break;
      case '<': safe += "&lt;"; break;
      case '>': safe += "&gt;"; break;
      case '"': safe += "&quot;"; break;
      case plain_brace: break;
      default: safe += c >= '\0' && c < ' ' ? '?' : c;
    }
  }
  return safe;
}

std::string with_scripts(std::string_view text, double size) {
  std::string markup;
  double shift = 0;
  while (true) {
    const std::size_t open = std::min(text.find("_{"), text.find("^{"));
    const std::size_t close = text.find('}', open);
    const std::string plain = escaped(text.substr(0, close == std::string_view::npos ? close : open));
    markup += shift == 0 || plain.empty() ? plain : fmt::format(R"(<tspan dy="{:.1f}">{}</tspan>)", -shift, plain);
    if (close == std::string_view::npos) return markup;
    const double from = plain.empty() ? shift : 0;
    shift = size * (text[open] == '_' ? 0.25 : -0.4);
    markup += fmt::format(R"(<tspan dy="{:.1f}" font-size="{:.1f}">{}</tspan>)", shift - from, 0.72 * size,
                          escaped(text.substr(open + 2, close - open - 2)));
    text.remove_prefix(close + 1);
    if (text.starts_with(' ')) markup += "&#160;";  // Renderers drop a plain space here.
  }
}

std::string attributes(const Paint& paint) {
  std::string text = fmt::format(R"(fill="{}")", paint.fill);
  if (paint.opacity < 1) text += fmt::format(R"( fill-opacity="{:.2f}")", paint.opacity);
  if (paint.stroke != "none") text += fmt::format(R"( stroke="{}" stroke-width="{:g}")", paint.stroke, paint.width);
  if (!paint.dashes.empty()) text += fmt::format(R"( stroke-dasharray="{}")", paint.dashes);
  return text;
}

std::string coordinates(const std::vector<Xy>& points) {
  std::string text;
  for (const auto [x, y] : points) text += fmt::format("{}{:.1f},{:.1f}", text.empty() ? "" : " ", x, y);
  return text;
}

}  // namespace

std::string verbatim(std::string_view name) { return replace_all(printable(name), "{", std::string{plain_brace, '{'}); }

Paint series_paint(std::size_t n) {
  constexpr std::array colours{"#000000", "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#8C6D31"};
  constexpr std::array dashes{"", "9 4", "3 3", "12 3 3 3"};
  return {
      .stroke = colours[n % colours.size()], .width = 2, .dashes = dashes[(n + n / colours.size()) % dashes.size()]};
}

double text_width(std::string_view text, double size) {
  const auto shown = [](char c) { return (c & 0xc0) != 0x80 && c != '^' && c != '{' && c != '}'; };
  return 0.62 * size * static_cast<double>(std::ranges::count_if(text, shown));
}

Svg::Svg(double width, double height, std::string_view title)
    : body_(fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" )"
                        R"(viewBox="0 0 {0:.0f} {1:.0f}" font-family="Helvetica, Arial, sans-serif">)"
                        "\n<title>{2}</title>\n",
                        width, height, escaped(title))) {
  rectangle({0, 0, width + 1, height + 1}, {.fill = "white"});
}

void Svg::rectangle(const Box& box, const Paint& paint) {
  body_ += fmt::format("<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" {}/>\n", box.left, box.top,
                       box.width, box.height, attributes(paint));
}

void Svg::circle(Xy centre, double radius, const Paint& paint) {
  body_ += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{:.1f}\" {}/>\n", centre.x, centre.y, radius,
                       attributes(paint));
}

void Svg::line(const std::vector<Xy>& points, const Paint& paint) {
  if (points.size() > 1) body_ += fmt::format("<polyline points=\"{}\" {}/>\n", coordinates(points), attributes(paint));
}

void Svg::path(const std::string& data, const Paint& paint) {
  if (!data.empty()) body_ += fmt::format("<path d=\"{}\" stroke-linecap=\"round\" {}/>\n", data, attributes(paint));
}

void Svg::polygon(const std::vector<Xy>& points, const Paint& paint) {
  body_ += fmt::format("<polygon points=\"{}\" {}/>\n", coordinates(points), attributes(paint));
}

void Svg::marker(Xy centre, std::size_t n, double radius, const Paint& paint) {
  struct Shape {
    int corners;
    double turn;
  };
  constexpr std::array<Shape, 5> shapes{{{16, 0}, {4, pi / 4}, {3, 0}, {4, 0}, {3, pi}}};
  const auto [corners, turn] = shapes[n % shapes.size()];
  const double reach = corners > 4 ? radius : 1.3 * radius;
  std::vector<Xy> points;
  for (int corner = 0; corner < corners; ++corner) {
    const double angle = turn + two_pi * corner / corners;
    points.push_back({centre.x + reach * std::sin(angle), centre.y - reach * std::cos(angle)});
  }
  polygon(points, paint);
}

void Svg::text(Xy at, std::string_view text, const Font& font) {
  constexpr std::array anchors{"start", "middle", "end"};
  std::string common = fmt::format(R"(x="{:.1f}" y="{:.1f}" font-size="{:g}" text-anchor="{}")", at.x,
                                   at.y + 0.35 * font.size, font.size, anchors[static_cast<std::size_t>(font.anchor)]);
  if (font.bold) common += R"( font-weight="bold")";
  if (font.angle != 0) common += fmt::format(R"x( transform="rotate({:g} {:.1f} {:.1f})")x", font.angle, at.x, at.y);
  const std::string content = with_scripts(text, font.size);
  if (font.halo) {
    body_ +=
        fmt::format("<text {} fill=\"white\" stroke=\"white\" stroke-width=\"3\" stroke-linejoin=\"round\">{}</text>\n",
                    common, content);
  }
  body_ += fmt::format("<text {} fill=\"{}\">{}</text>\n", common, font.colour, content);
}

void Svg::begin_clip(const Box& box) {
  body_ += fmt::format("<clipPath id=\"clip{}\">", ++clips_);
  rectangle(box, {.fill = "black"});
  body_ += fmt::format("</clipPath>\n<g clip-path=\"url(#clip{})\">\n", clips_);
}

double draw_legend(Svg* svg, const std::vector<std::string>& names, Xy corner, double width, bool with_markers) {
  constexpr double row_height = 24;
  constexpr double sample = 36;
  Xy at{corner.x, corner.y + row_height / 2};
  for (std::size_t n = 0; n < names.size(); ++n) {
    const double needed = sample + 26 + text_width(names[n], Font{}.size);
    if (at.x > corner.x && at.x + needed > corner.x + width) at = {corner.x, at.y + row_height};
    if (svg != nullptr) {
      const Paint paint = series_paint(n);
      svg->line({at, {at.x + sample, at.y}}, paint);
      if (with_markers) svg->marker({at.x + sample / 2, at.y}, n, 4.5, {.fill = paint.stroke});
      svg->text({at.x + sample + 6, at.y}, verbatim(names[n]));
    }
    at.x += needed;
  }
  return at.y + row_height / 2 - corner.y;
}

}  // namespace flavjet
