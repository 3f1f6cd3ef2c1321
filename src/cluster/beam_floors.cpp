#include "cluster/beam_floors.hpp"

#include <algorithm>
#include <cmath>

#include "cluster/lanes.hpp"

namespace flavjet {
namespace {

template <std::size_t count>
using Fields = std::array<std::vector<double>, count>;

constexpr int absent = -1;

/// Keeps e^Δy finite. The sums at a pseudojet anywhere near this rapidity cannot be trusted.
constexpr double farthest = 350;
constexpr double least_trusted_exponential = 1e-130;

/// sum += h × min(1, e^±Δy).
template <class Doubles>
[[gnu::always_inline]] inline void add_damped(Doubles& sum, const Doubles& h, const Doubles& exponential) {
  Doubles damping = exponential;
  lanes::lower(damping, 1 - Doubles{});
  sum += h * damping;
}

/// Adds terms to all the sums, and returns the least of them.
template <class Doubles>
[[gnu::always_inline]] inline double add_to_all(Fields<4>& watched, std::size_t count,
                                                std::span<const std::array<double, 3>> terms) {
  const std::array at{watched[0].data(), watched[1].data(), watched[2].data(), watched[3].data()};
  Doubles least = infinity - Doubles{};
  for (std::size_t row = 0; row < count; row += lanes::width<Doubles>) {
    std::array<Doubles, 4> field;
    for (std::size_t i = 0; i < field.size(); ++i) lanes::load(field[i], at[i] + row);
    for (const auto& [h, up, down] : terms) {
      add_damped(field[2], h - Doubles{}, up * field[1]);
      add_damped(field[3], h - Doubles{}, down * field[0]);
    }
    lanes::store(field[2], at[2] + row);
    lanes::store(field[3], at[3] + row);
    lanes::lower(field[2], field[3]);
    lanes::lower(least, field[2]);
  }
  double result = infinity;
  for (int lane = 0; lane < lanes::width<Doubles>; ++lane) result = std::min(result, +least[lane]);
  return result;
}

/// The forward and the backward sum at one rapidity.
template <class Doubles>
[[gnu::always_inline]] inline std::array<double, 2> sum_all(const Fields<3>& terms, std::size_t count, double up,
                                                            double down) {
  Doubles forward{};
  Doubles backward{};
  for (std::size_t row = 0; row < count; row += lanes::width<Doubles>) {
    std::array<Doubles, 3> field;
    for (std::size_t i = 0; i < field.size(); ++i) lanes::load(field[i], terms[i].data() + row);
    add_damped(forward, field[0], field[1] * down);
    add_damped(backward, field[0], field[2] * up);
  }
  std::array<double, 2> sums{};
  for (int lane = 0; lane < lanes::width<Doubles>; ++lane) sums = {sums[0] + forward[lane], sums[1] + backward[lane]};
  return sums;
}

}  // namespace

template <std::size_t field_count>
BeamFloors::Table<field_count>::Table(std::size_t particle_count, const Row& padding_row)
    : padding(padding_row), position_of(2 * particle_count + 1, absent) {
  for (std::size_t f = 0; f < field_count; ++f)
    fields[f].assign(particle_count + 1 + lanes::padding<double>, padding[f]);
}

template <std::size_t field_count>
auto BeamFloors::Table<field_count>::row_of(Index i) const -> Row {
  Row row;
  for (std::size_t f = 0; f < field_count; ++f) row[f] = fields[f][position_of[i]];
  return row;
}

template <std::size_t field_count>
void BeamFloors::Table<field_count>::add(Index i, const Row& row) {
  position_of[i] = static_cast<int>(indices.size());
  for (std::size_t f = 0; f < field_count; ++f) fields[f][indices.size()] = row[f];
  indices.push_back(i);
}

template <std::size_t field_count>
void BeamFloors::Table<field_count>::remove(Index i) {
  const int position = position_of[i];
  for (std::size_t f = 0; f < field_count; ++f) {
    fields[f][position] = fields[f][indices.size() - 1];
    fields[f][indices.size() - 1] = padding[f];
  }
  indices[position] = indices.back();
  position_of[indices.back()] = position;
  position_of[i] = absent;
  indices.pop_back();
}

BeamFloors::BeamFloors(std::size_t particle_count)
    : the_range_(static_cast<Index>(2 * particle_count)),
      terms_(particle_count, {0, 1, 1}),
      waiting_(particle_count, {0}),
      watched_(particle_count, {1, 1, infinity, infinity}) {
  watched_.add(the_range_, {0, 0, -infinity, -infinity});
}

void BeamFloors::add(Index i, double h, double y) {
  const double up = std::exp(std::clamp(y, -farthest, farthest));
  const std::array term{h, up, 1 / up};
  terms_.add(i, term);
  slack_ += 1e-9 * h;
  changes_.push_back(term);
}

void BeamFloors::remove(Index i) {
  const auto [h, up, down] = terms_.row_of(i);
  terms_.remove(i);
  if (waiting_.holds(i)) waiting_.remove(i);
  if (watched_.holds(i)) watched_.remove(i);
  changes_.push_back({-h, up, down});
}

void BeamFloors::update() {
  least_ = vectorised([this]<class Lanes>(Lanes) FLAVJET_INLINED {
    return add_to_all<typename Lanes::Doubles>(watched_.fields, watched_.size(), changes_);
  });
  changes_.clear();
}

void BeamFloors::follow(Index i) {
  const auto [h, up, down] = terms_.row_of(i);
  const auto range = watched_.row_of(the_range_);
  up >= range[0] && down >= range[1] ? waiting_.add(i, {up}) : watch(i);
}

std::array<double, 4> BeamFloors::sums_between(double up, double down) const {
  auto [forward, backward] = vectorised([&]<class Lanes>(Lanes) FLAVJET_INLINED {
    return sum_all<typename Lanes::Doubles>(terms_.fields, terms_.size(), up, down);
  });
  if (down < least_trusted_exponential) forward = -infinity;
  if (up < least_trusted_exponential) backward = -infinity;
  return {up, down, forward, backward};
}

void BeamFloors::watch(Index i) {
  update();
  const auto [h, up, down] = terms_.row_of(i);
  const auto row = sums_between(up, down);
  watched_.add(i, row);
  least_ = std::min({least_, row[2], row[3]});
}

void BeamFloors::watch_outermost() {
  const auto extremes = [this] {
    return std::ranges::minmax_element(std::span(waiting_.fields[0]).first(waiting_.size()));
  };
  auto range = watched_.row_of(the_range_);
  const bool forward_is_weaker = range[2] < range[3];
  const double* const outermost = forward_is_weaker ? &*extremes().max : &*extremes().min;
  const Index i = waiting_.indices[outermost - waiting_.fields[0].data()];
  waiting_.remove(i);
  watch(i);

  range = {std::exp(farthest + 1), std::exp(farthest + 1), infinity, infinity};  // Holds nobody.
  if (any_waiting()) {
    const auto [lowest, highest] = extremes();
    range = sums_between(*lowest, 1 / *highest);
  }
  for (std::size_t f = 0; f < range.size(); ++f) watched_.fields[f][0] = range[f];
  update();
}

double BeamFloors::at_least(Index watched) const {
  const auto [up, down, forward, backward] = watched_.row_of(watched);
  return std::min(forward, backward) - slack_;
}

}  // namespace flavjet
