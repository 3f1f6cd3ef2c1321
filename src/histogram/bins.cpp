#include "histogram/bins.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <functional>

#include "base/number.hpp"
#include "base/text.hpp"

namespace flavjet {

std::vector<double> spaced_edges(std::int64_t bins, double low, double high, bool logarithmic, int digits) {
  std::vector<double> edges{low};
  for (std::int64_t i = 1; i <= bins; ++i) {
    const double fraction = static_cast<double>(i) / static_cast<double>(bins);
    const double edge = logarithmic ? low * std::pow(high / low, fraction) : low + (high - low) * fraction;
    const bool is_rounded_zero = !logarithmic && std::abs(edge) < 1e-13 * (high - low);
    edges.push_back(is_rounded_zero ? 0 : to_real(fmt::format("{:.{}g}", edge, digits)).value_or(edge));
  }
  return edges;
}

std::vector<double> parse_edges(std::string_view text) {
  std::vector<std::string_view> parts = split(text, ':');
  const bool spaced = parts.size() > 1;
  const bool logarithmic = parts.size() == 4 && trim(parts[3]) == "log";
  if (logarithmic) parts.pop_back();
  std::vector<double> edges;
  for (const std::string_view part : spaced ? parts : split(text, ',')) {
    const auto number = to_real(trim(part));
    if (!number || std::abs(*number) > 1e100) return {};
    edges.push_back(*number);
  }
  if (spaced) {
    const std::int64_t count = to_integer(trim(parts[0])).value_or(0);
    if (edges.size() != 3 || count < 1 || count > 1000 || (logarithmic && edges[1] <= 0)) return {};
    edges = spaced_edges(count, edges[1], edges[2], logarithmic, 10);
  }
  return edges_rise(edges) ? edges : std::vector<double>();
}

bool edges_rise(const std::vector<double>& edges) {
  return edges.size() > 1 && std::ranges::adjacent_find(edges, std::greater_equal{}) == edges.end();
}

}  // namespace flavjet
