#include "read/hepmc/merging_weights.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/number.hpp"
#include "base/text.hpp"
#include "event/weight_kinds.hpp"
#include "read/weights.hpp"

namespace flavjet {

std::optional<MergingWeights> MergingWeights::among(const std::vector<std::string>& names) {
  constexpr std::string_view central = "weight_merging=";
  MergingWeights found;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!is_after_veto(names[i])) continue;
    found.after_veto_.push_back(i);
    if (!lower_case(names[i]).starts_with(central)) continue;
    if (found.central_.empty()) found.vetoes_ = to_real(names[i].substr(central.size())) > 0;
    found.central_.push_back(i);
  }
  if (found.after_veto_.empty()) return std::nullopt;
  found.before_veto_ = std::ranges::find(names, "weight", lower_case) - names.begin();
  return found.before_veto_ < names.size() ? std::optional(found) : std::nullopt;
}

std::optional<double> MergingWeights::factor_in(const std::vector<double>& values) const {
  for (const std::size_t i : central_) {
    if (std::max(i, before_veto_) >= values.size()) continue;
    if (const double factor = values[before_veto_] / values[i]; std::isnormal(factor)) return factor;
  }
  return std::nullopt;
}

std::size_t MergingWeights::choose(const std::vector<std::string>& names, std::vector<double> values,
                                   std::optional<double> factor, const ReadOptions& options, Event& event) const {
  if (values.size() < names.size()) return choose_weights(names, values, options, event);
  for (const std::size_t i : after_veto_) {
    values[i] *= factor.value_or(1);
    if (factor || values[i] == 0) continue;
    if (options.weight_name != names[i] && std::ranges::count(options.variation_names, names[i]) == 0) continue;
    event.warnings.push_back(
        {"merging factor",
         fmt::format("{} is on another scale than 'Weight' if MadGraph wrote it, but no Weight_MERGING "
                     "has shown the factor yet, so it is taken as it stands",
                     quote(names[i]))});
  }
  choose_weights(names, values, options, event);
  event.weight_before_veto = event.nominal_weight;
  const std::size_t nominal = vetoes_ ? central_.front() : before_veto_;
  event.nominal_weight = values[nominal];
  if (options.keep_weight_names) event.nominal_names.push_back(names[nominal]);
  if (!options.weight_name) event.weight = event.nominal_weight;
  if (!options.weight_name && central_.size() > 1) {
    event.warnings.push_back(
        {"merging scales",
         fmt::format("there are {} merging scales, and the first, {}, is used; --weight chooses another",
                     central_.size(), quote(names[central_.front()]))});
  }
  return before_veto_;
}

}  // namespace flavjet
