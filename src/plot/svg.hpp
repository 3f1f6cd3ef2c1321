#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace flavjet {

/// In pixels from the top left.
struct Xy {
  double x = 0;
  double y = 0;
};

struct Box {
  double left = 0;
  double top = 0;
  double width = 0;
  double height = 0;

  double right() const { return left + width; }
  double bottom() const { return top + height; }
  bool holds(Xy point) const { return point.x >= left && point.x <= right() && point.y >= top && point.y <= bottom(); }
  bool overlaps(const Box& other) const {
    return left < other.right() && other.left < right() && top < other.bottom() && other.top < bottom();
  }
  Xy centre() const { return {left + width / 2, top + height / 2}; }
};

struct Paint {
  std::string stroke = "none";
  std::string fill = "none";
  double width = 1;
  double opacity = 1;  ///< Of the fill.
  std::string dashes{};
};

struct Font {
  enum class Anchor { start, middle, end };
  double size = 15;
  Anchor anchor = Anchor::start;
  std::string colour = "#222222";
  bool bold = false;
  double angle = 0;
  bool halo = false;  ///< A white outline, for text over a picture.
};

/// The look of the nth series: Okabe and Ito's colours, which colour-blind readers can tell apart, and a dash pattern.
Paint series_paint(std::size_t n);

/// A name from outside, for Svg::text() to show as it is, with no scripts.
std::string verbatim(std::string_view name);

/// A fair guess, for laying out legends.
double text_width(std::string_view text, double size);

/// A drawing on white.
class Svg {
 public:
  Svg(double width, double height, std::string_view title);

  void rectangle(const Box& box, const Paint& paint);
  void circle(Xy centre, double radius, const Paint& paint);
  void line(const std::vector<Xy>& points, const Paint& paint);
  void path(const std::string& data, const Paint& paint);
  void polygon(const std::vector<Xy>& points, const Paint& paint);

  /// The nth of several shapes.
  void marker(Xy centre, std::size_t n, double radius, const Paint& paint);

  /// Escapes the text, which is centred on `at` in height. "_{t}" is a subscript and "^{2}" a superscript.
  void text(Xy at, std::string_view text, const Font& font = {});

  /// Until end_clip(), only what is inside the box shows.
  void begin_clip(const Box& box);
  void end_clip() { body_ += "</g>\n"; }

  std::string document() const { return body_ + "</svg>\n"; }

 private:
  std::string body_;
  int clips_ = 0;
};

/// Names the series in rows under one another, as many to a row as fit. Returns the height, and draws if given `svg`.
double draw_legend(Svg* svg, const std::vector<std::string>& names, Xy corner, double width, bool with_markers);

}  // namespace flavjet
