#include "run/run_totals.hpp"

#include <bit>
#include <utility>

namespace flavjet {

std::vector<Process> RunTotals::processes(const Settings& settings) const {
  std::vector<Process> all(settings.stack ? inputs.size() : 1);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    for (const InputSums& listing : inputs[i].listings.inputs) all[settings.stack ? i : 0].add(listing);
  }
  for (std::size_t i = 0; i < settings.cross_sections.size(); ++i) all[i].forced = settings.cross_sections[i];
  return all;
}

void GrowthOfCrossSection::add(double stated) {
  if (!std::has_single_bit(++events_)) return;
  const double growth = stated / std::exchange(at_half_, stated);
  doublings_ = growth > 1.6 && growth < 2.5 ? doublings_ + 1 : 0;
  has_long_doubled_ = has_long_doubled_ || doublings_ >= 5;
}

std::int64_t Tally::add(const GroupMember& member, bool starts_group) {
  if (starts_group) end_group();
  if (member.origin.listing != origin_.listing) end_listing();
  origin_ = member.origin;

  const Event& event = member.event;
  InputTotals& input = totals_.inputs[origin_.input];
  ++input.events;
  ++totals_.events;
  input.selected += member.is_selected ? 1 : 0;
  totals_.selected += member.is_selected ? 1 : 0;
  totals_.negative_weights += event.weight < 0 ? 1 : 0;
  totals_.sum_of_weights += event.weight;

  if (event.cross_section) {
    listing_.stated = event.cross_section;
    growth_.add(event.cross_section->value);
  }
  listing_.weights_are_in_pb = event.weight_is_in_pb;
  if (event.weight_before_veto || listing_.before_veto) {
    listing_.before_veto = listing_.before_veto.value_or(listing_.nominal.sum + nominal_) +
                           event.weight_before_veto.value_or(event.nominal_weight);
  }
  nominal_ += event.nominal_weight;
  weights_.resize(1 + event.variations.size());
  weights_[0] += event.weight;
  for (std::size_t i = 0; i < event.variations.size(); ++i) weights_[1 + i] += event.variations[i];
  // Each event of a group repeats the group's trials.
  if (!trials_) trials_ = event.trials;
  return totals_.groups;
}

void Tally::finish(bool listing_goes_on) {
  end_group();
  listing_.ends_early = listing_goes_on;
  end_listing();
}

double Tally::largest_square() const {
  double largest = square(nominal_);
  for (const double weight : weights_) largest = std::max(largest, square(weight));
  return largest;
}

void Tally::end_group() {
  if (weights_.empty()) return;
  squares_ += largest_square();
  ++totals_.groups;
  totals_.sum_of_squared_weights += square(weights_[0]);
  ++listing_.groups;
  listing_.nominal.add_group(nominal_);
  listing_.magnitudes += std::abs(nominal_);
  listing_.weights.resize(weights_.size());
  for (std::size_t i = 0; i < weights_.size(); ++i) listing_.weights[i].add_group(weights_[i]);
  if (trials_) {
    listing_.trials += *trials_;
    ++listing_.groups_with_trials;
  }
  nominal_ = 0;
  weights_.clear();
  trials_.reset();
}

void Tally::end_listing() {
  listing_.grows_in_step = std::exchange(growth_, {}).is_in_step();
  listing_.begins_late = origin_.is_partly_skipped;
  totals_.inputs[origin_.input].listings.add(std::exchange(listing_, {}));
}

}  // namespace flavjet
