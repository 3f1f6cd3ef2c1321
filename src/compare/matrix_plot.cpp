#include "compare/plot.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "base/text.hpp"

namespace flavjet {

namespace {

using Anchor = Font::Anchor;

constexpr Xy cell{46, 27};
constexpr Xy matrix_margin{125, 150};
constexpr double line_of_shares = 17;

void draw_matrix(Svg& svg, const ConfusionMatrix& matrix, const std::string& name, const std::string& reference,
                 const std::string& scheme, Xy corner) {
  const auto size = static_cast<double>(std::max<std::size_t>(matrix.labels.size(), 1));
  const Box grid{corner.x + matrix_margin.x - 15, corner.y + 48 + (matrix.has_own_shares ? line_of_shares : 0),
                 size * cell.x, size * cell.y};
  svg.text({corner.x + 15, corner.y + 12}, name, {.bold = true});
  svg.text({corner.x + 15, corner.y + 32},
           fmt::format("{} of {} matched jets differ{}", matrix.relabelled.count, matrix.matched.count, scheme),
           {.size = 13});
  if (matrix.has_own_shares) {
    svg.text({corner.x + 15, corner.y + 32 + line_of_shares},
             fmt::format("By weight, {:.2f}% differ", matrix.share(matrix.relabelled)), {.size = 13});
  }
  svg.text({corner.x + 20, grid.centre().y}, reference.size() > 14 ? "reference" : reference,
           {.size = 14, .anchor = Anchor::middle, .angle = -90});
  std::int64_t most = 1;
  for (const auto& row : matrix.cells) most = std::max(most, std::ranges::max(row, {}, &WeightedCount::count).count);
  for (std::size_t row = 0; row < matrix.labels.size(); ++row) {
    const double middle = static_cast<double>(row) + 0.5;
    svg.text({grid.left - 6, grid.top + middle * cell.y}, matrix.labels[row], {.size = 13, .anchor = Anchor::end});
    svg.text({grid.left + middle * cell.x + 4, grid.bottom() + 8}, matrix.labels[row],
             {.size = 13, .anchor = Anchor::end, .angle = -45});
    for (std::size_t column = 0; column < matrix.labels.size(); ++column) {
      const auto count = static_cast<double>(matrix.cells[row][column].count);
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

MatrixGrid::MatrixGrid(const Results& results) : plan_(results.plan()) {
  const auto& algorithms = results.sums.algorithms;
  if (plan_.first_shown() > 0 ||
      std::ranges::all_of(algorithms, [](const AlgorithmTally& tally) { return tally.confusion.empty(); }))
    return;
  for (std::size_t i = 1; i < algorithms.size(); ++i) {
    const auto labels =
        static_cast<double>(std::max<std::size_t>(matrices_.emplace_back(algorithms[i]).labels.size(), 1));
    panel_ = {std::max({panel_.x, matrix_margin.x + labels * cell.x, 30 + text_width(plan_.names[i], 16)}),
              std::max(panel_.y, matrix_margin.y - 25 + labels * cell.y +
                                     (matrices_.back().has_own_shares ? line_of_shares : 0))};
  }
  columns_ = std::clamp<std::size_t>(matrices_.size(), 1, panel_.x > 500 ? 2 : 3);
}

Xy MatrixGrid::size() const {
  const std::size_t rows = (matrices_.size() + columns_ - 1) / columns_;
  return {panel_.x * static_cast<double>(columns_) + 10, panel_.y * static_cast<double>(rows)};
}

void MatrixGrid::draw(Svg& svg, double top) const {
  for (std::size_t i = 0; i < matrices_.size(); ++i) {
    const std::size_t row = i / columns_;
    const std::string scheme =
        plan_.schemes_differ ? fmt::format(" (as {})", name_of(plan_.compared_in[i + 1], scheme_names)) : "";
    draw_matrix(svg, matrices_[i], verbatim(plan_.names[i + 1]), verbatim(plan_.names.front()), scheme,
                {panel_.x * static_cast<double>(i % columns_), top + panel_.y * static_cast<double>(row)});
  }
}

}  // namespace flavjet
