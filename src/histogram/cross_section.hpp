#pragma once

#include <cstdint>
#include <optional>
#include <string>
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

/// What all the events of one input, selected or not, say of its cross section.
struct InputSums {
  /// The stated one, else from the trials, else the mean weight if that is in pb.
  std::optional<CrossSection> cross_section() const;

  /// Adds what follows in the same input.
  InputSums& operator+=(const InputSums& later);

  std::int64_t groups = 0;
  WeightSums nominal;
  std::vector<WeightSums> weights;  ///< The one in use, then the variations.
  std::optional<CrossSection> stated;
  Sum trials = 0.0;
  std::int64_t groups_with_trials = 0;
  bool weights_are_in_pb = false;
  bool lacks_nominal = false;  ///< It comes from an old summary of another weight.
};

/// The inputs that sample one process.
struct Process {
  /// `continues` says that the input is the rest of the last one.
  void add(const InputSums& input, bool continues = false);

  InputSums total() const;

  /// What turns every weight into pb; nothing if σ is unknown.
  std::optional<double> pb_per_weight() const;

  /// With a weight's own change of rate.
  std::optional<CrossSection> cross_section(std::size_t weight = 0) const;

  /// Why the inputs look like different processes; empty if they do not.
  std::string disagreement() const;

  std::vector<InputSums> inputs{};
  std::optional<double> forced{};  ///< σ in pb, from the user.

 private:
  std::optional<CrossSection> nominal_cross_section() const;
};

/// The sum over those that have events; nothing if any of them is unknown.
std::optional<CrossSection> total_cross_section(const std::vector<Process>& processes, std::size_t weight = 0);

}  // namespace flavjet
