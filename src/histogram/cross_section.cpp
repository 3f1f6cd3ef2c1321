#include "histogram/cross_section.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

namespace flavjet {

std::optional<CrossSection> InputSums::cross_section() const {
  if (stated) return stated;
  const bool by_trials = groups_with_trials == groups && trials > 0;
  if (groups == 0 || (!by_trials && !weights_are_in_pb)) return std::nullopt;
  const double samples = by_trials ? to_double(trials) : static_cast<double>(groups);
  const double mean = to_double(nominal.sum) / samples;
  const double spread = std::max(to_double(nominal.squares) / samples - square(mean), 0.0);
  return CrossSection{mean, samples > 1 ? std::sqrt(spread / (samples - 1)) : std::abs(mean)};
}

InputSums& InputSums::operator+=(const InputSums& later) {
  weights_are_in_pb = later.weights_are_in_pb && (groups == 0 || weights_are_in_pb);
  groups += later.groups;
  nominal += later.nominal;
  weights.resize(std::max(weights.size(), later.weights.size()));
  for (std::size_t i = 0; i < later.weights.size(); ++i) weights[i] += later.weights[i];
  if (later.stated) stated = later.stated;
  trials += later.trials;
  groups_with_trials += later.groups_with_trials;
  lacks_nominal = lacks_nominal || later.lacks_nominal;
  return *this;
}

void Process::add(const InputSums& input, bool continues) {
  if (input.groups == 0) return;
  // Inputs that repeat one estimate are no independent measurements of it.
  const auto says_the_same = [&](const InputSums& other) {
    if (!input.stated || !other.stated) return !input.cross_section() && !other.cross_section();
    return input.stated->value == other.stated->value && input.stated->error == other.stated->error;
  };
  const auto same = continues && !inputs.empty() ? inputs.end() - 1 : std::ranges::find_if(inputs, says_the_same);
  if (same == inputs.end()) {
    inputs.push_back(input);
  } else {
    *same += input;
  }
}

InputSums Process::total() const {
  InputSums sum;
  for (const InputSums& input : inputs) sum += input;
  return sum;
}

std::optional<CrossSection> Process::nominal_cross_section() const {
  if (forced) return CrossSection{*forced, 0};
  double groups = 0;
  for (const InputSums& input : inputs) groups += input.cross_section() ? static_cast<double>(input.groups) : 0;
  if (groups == 0) return std::nullopt;
  CrossSection mean;
  for (const InputSums& input : inputs) {
    const double share = static_cast<double>(input.groups) / groups;
    if (const auto own = input.cross_section())
      mean = {mean.value + share * own->value, std::hypot(mean.error, share * own->error)};
  }
  return mean;
}

std::optional<double> Process::pb_per_weight() const {
  const auto sigma = nominal_cross_section();
  const InputSums all = total();
  if (!sigma || all.lacks_nominal || all.nominal.sum == 0.0) return std::nullopt;
  return sigma->value / to_double(all.nominal.sum);
}

std::optional<CrossSection> Process::cross_section(std::size_t weight) const {
  const auto sigma = nominal_cross_section();
  const InputSums all = total();
  if (!sigma || all.lacks_nominal) return std::nullopt;
  if (weight >= all.weights.size() || all.weights[weight].sum == all.nominal.sum) return sigma;
  if (all.nominal.sum == 0.0) return std::nullopt;
  const double rate = to_double(all.weights[weight].sum / all.nominal.sum);
  return CrossSection{rate * sigma->value, std::abs(rate) * sigma->error};
}

std::string Process::disagreement() const {
  std::vector<CrossSection> known;
  for (const InputSums& input : inputs) {
    if (const auto own = input.cross_section()) known.push_back(*own);
  }
  if (forced || known.empty()) return {};
  for (const CrossSection& low : known) {
    for (const CrossSection& high : known) {
      const double gap = high.value - low.value;
      if (gap <= 0.2 * std::abs(low.value) || gap <= 5 * std::hypot(low.error, high.error)) continue;
      return fmt::format(
          "the inputs' cross sections differ, as in {:.4g} and {:.4g} pb, but they are averaged as one process; "
          "--stack adds different processes",
          low.value, high.value);
    }
  }
  return known.size() < inputs.size()
             ? "some inputs give no cross section, so they are taken to sample the same process as those that do"
             : "";
}

std::optional<CrossSection> total_cross_section(const std::vector<Process>& processes, std::size_t weight) {
  std::optional<CrossSection> sum;
  for (const Process& process : processes) {
    if (process.inputs.empty() && processes.size() > 1) continue;
    const auto own = process.cross_section(weight);
    if (!own) return std::nullopt;
    sum = sum ? CrossSection{sum->value + own->value, std::hypot(sum->error, own->error)} : own;
  }
  return sum;
}

}  // namespace flavjet
