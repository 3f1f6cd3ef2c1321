#include "histogram/cross_section.hpp"

#include <algorithm>
#include <cmath>

namespace flavjet {
namespace {

CrossSection mean_weight(const WeightSums& sums, double samples) {
  const double mean = to_double(sums.sum) / samples;
  const double spread = std::max(to_double(sums.squares) / samples - square(mean), 0.0);
  return {mean, samples > 1 ? std::sqrt(spread / (samples - 1)) : std::abs(mean)};
}

}  // namespace

std::optional<double> InputSums::samples() const {
  if (groups == 0 || (stated && !stated->is_near_zero())) return std::nullopt;
  if (groups_with_trials == groups && trials > 0) return to_double(trials);
  return weights_are_in_pb ? std::optional(static_cast<double>(groups)) : std::nullopt;
}

std::optional<CrossSection> InputSums::cross_section() const {
  const auto count = samples();
  return count ? mean_weight(nominal, *count) : stated;
}

InputSums& InputSums::operator+=(const InputSums& later) {
  weights_are_in_pb = later.weights_are_in_pb && (groups == 0 || weights_are_in_pb);
  begins_late = groups == 0 ? later.begins_late : begins_late;
  ends_early = later.ends_early;
  if (before_veto || later.before_veto) before_veto = stated_for() + later.stated_for();
  groups += later.groups;
  nominal += later.nominal;
  magnitudes += later.magnitudes;
  weights.resize(std::max(weights.size(), later.weights.size()));
  for (std::size_t i = 0; i < later.weights.size(); ++i) weights[i] += later.weights[i];
  if (later.stated) stated = later.stated;
  trials += later.trials;
  groups_with_trials += later.groups_with_trials;
  grows_in_step = grows_in_step || later.grows_in_step;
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
  auto same = std::ranges::find_if(inputs, says_the_same);
  if (continues && !inputs.empty()) {
    // An older summary does not say which one that is.
    const auto open = std::ranges::find(inputs.rbegin(), inputs.rend(), true, &InputSums::ends_early);
    same = (open == inputs.rend() ? inputs.end() : open.base()) - 1;
  }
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

Sum Process::nominal_sum() const {
  Sum sum = 0.0;
  for (const InputSums& input : inputs) sum += forced ? input.nominal.sum : input.stated_for();
  return sum;
}

std::optional<double> Process::samples() const {
  double sum = 0;
  for (const InputSums& input : inputs) {
    const auto own = input.samples();
    if (!own) return std::nullopt;
    sum += *own;
  }
  return forced || inputs.empty() ? std::nullopt : std::optional(sum);
}

std::optional<CrossSection> Process::nominal_cross_section() const {
  if (forced) return CrossSection{*forced, 0};
  // Only the mean by samples is Σw times the factor 1/samples.
  const bool by_samples = samples().has_value();
  const auto size_of = [&](const InputSums& input) {
    return by_samples ? input.samples().value_or(0) : input.cross_section() ? static_cast<double>(input.groups) : 0;
  };
  double size = 0;
  for (const InputSums& input : inputs) size += size_of(input);
  if (size == 0) return std::nullopt;
  CrossSection mean;
  for (const InputSums& input : inputs) {
    const double share = size_of(input) / size;
    if (const auto own = input.cross_section())
      mean = {mean.value + share * own->value, std::hypot(mean.error, share * own->error)};
  }
  return mean;
}

std::optional<double> Process::pb_per_weight() const {
  if (const auto count = samples()) return 1 / *count;
  const auto sigma = nominal_cross_section();
  const Sum nominal = nominal_sum();
  if (!sigma || std::ranges::any_of(inputs, &InputSums::lacks_nominal) || nominal == 0.0) return std::nullopt;
  return sigma->value / to_double(nominal);
}

std::optional<CrossSection> Process::cross_section(std::size_t weight) const {
  const auto sigma = nominal_cross_section();
  if (!sigma || std::ranges::any_of(inputs, &InputSums::lacks_nominal)) return std::nullopt;
  WeightSums own;
  for (const InputSums& input : inputs) own += input.weights.at(weight);
  const Sum nominal = nominal_sum();
  if (const auto count = samples(); count && sigma->is_near_zero()) return mean_weight(own, *count);
  if (own.sum == nominal) return sigma;
  if (nominal == 0.0) return std::nullopt;
  const double rate = to_double(own.sum / nominal);
  return CrossSection{rate * sigma->value, std::abs(rate) * sigma->error};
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
