#include "cli/run_totals.hpp"

namespace flavjet {

std::vector<Process> RunTotals::processes(const Settings& settings) const {
  std::vector<Process> all(settings.stack ? inputs.size() : 1);
  for (std::size_t i = 0; i < inputs.size(); ++i) all[settings.stack ? i : 0].add(inputs[i].sums);
  for (std::size_t i = 0; i < settings.cross_sections.size(); ++i) all[i].forced = settings.cross_sections[i];
  return all;
}

void OpenGroup::add(const GroupMember& member) {
  input_ = member.input;
  nominal_ += member.nominal_weight;
  weights_.resize(1 + member.variations.size());
  weights_[0] += member.weight;
  for (std::size_t i = 0; i < member.variations.size(); ++i) weights_[1 + i] += member.variations[i];
  // Each event of a group repeats the group's trials.
  if (!trials_) trials_ = member.trials;
}

void OpenGroup::end(RunTotals& totals) {
  if (weights_.empty()) return;
  InputSums& sums = totals.inputs[input_].sums;
  ++totals.groups;
  totals.sum_of_squared_weights += square(weights_[0]);
  ++sums.groups;
  sums.nominal.add_group(nominal_);
  sums.magnitudes += std::abs(nominal_);
  sums.weights.resize(weights_.size());
  for (std::size_t i = 0; i < weights_.size(); ++i) sums.weights[i].add_group(weights_[i]);
  if (trials_) {
    sums.trials += *trials_;
    ++sums.groups_with_trials;
  }
  nominal_ = 0;
  weights_.clear();
  trials_.reset();
}

}  // namespace flavjet
