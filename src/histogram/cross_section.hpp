#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "event/event.hpp"
#include "histogram/sums.hpp"

namespace flavjet {

/// The sum of a weight over groups, and of its square.
struct WeightSums {
  void add_group(double weight) { *this += {weight, square(weight)}; }
  WeightSums& operator+=(const WeightSums& other) {
    sum += other.sum;
    squares += other.squares;
    return *this;
  }

  Sum sum = 0.0;
  Sum squares = 0.0;
};

/// What all the events of one file, or of one listing in it, selected or not, say of its cross section.
struct InputSums {
  /// From the weights if samples() says so, else the stated one.
  std::optional<CrossSection> cross_section() const;

  /// If σ is to come from the weights, what their sum is divided by: the trials, or the groups if the weights are in
  /// pb. It is where none is stated, or one so near to 0 that σ/Σw would mean nothing.
  std::optional<double> samples() const;

  /// The sum of the weight that the input's own σ belongs to.
  Sum stated_for() const { return before_veto.value_or(nominal.sum); }

  /// Adds what follows in the same input.
  InputSums& operator+=(const InputSums& later);

  std::int64_t groups = 0;
  WeightSums nominal;
  Sum magnitudes = 0.0;             ///< Σ|w| of the nominal weight, which shows whether it has both signs.
  std::vector<WeightSums> weights;  ///< The one in use, then the variations.
  std::optional<CrossSection> stated;
  std::optional<Sum> before_veto;  ///< Only from MadGraph, whose σ is a running sum of that weight.
  Sum trials = 0.0;
  std::int64_t groups_with_trials = 0;
  bool weights_are_in_pb = false;
  bool begins_late = false;    ///< After --skip.
  bool ends_early = false;     ///< By --events.
  bool grows_in_step = false;  ///< The stated σ does so with the events, as a running sum would. It is not stored.
  bool lacks_nominal = false;  ///< It comes from an old summary of another weight.
};

/// The inputs that sample one process.
struct Process {
  /// `continues` says that the input is the rest of the last one that ends early.
  void add(const InputSums& input, bool continues = false);

  InputSums total() const;

  /// The mean of the inputs' own, or the user's.
  std::optional<CrossSection> nominal_cross_section() const;

  /// The sum of the weight that this σ belongs to. The user's is that of the events that no veto has taken.
  Sum nominal_sum() const;

  /// The sum of the inputs' samples(), if they all have that and the user gives no σ.
  std::optional<double> samples() const;

  /// What turns every weight into pb; nothing if σ is unknown.
  std::optional<double> pb_per_weight() const;

  /// With a weight's own change of rate.
  std::optional<CrossSection> cross_section(std::size_t weight = 0) const;

  std::vector<InputSums> inputs{};
  std::optional<double> forced{};  ///< σ in pb, from the user.
};

/// The sum over those that have events; nothing if any of them is unknown.
std::optional<CrossSection> total_cross_section(const std::vector<Process>& processes, std::size_t weight = 0);

}  // namespace flavjet
