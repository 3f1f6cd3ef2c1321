#include "histogram/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flavjet {
namespace {

// Each of these gives nothing if all is well.

std::string disagreement(const Process& process) {
  std::vector<CrossSection> known;
  for (const InputSums& input : process.inputs) {
    if (const auto own = input.cross_section()) known.push_back(*own);
  }
  if (process.forced || known.empty()) return {};
  constexpr double errors = 5;
  const auto lowest = std::ranges::min(known, {}, [](const auto& one) { return one.value + errors * one.error; });
  const auto highest = std::ranges::max(known, {}, [](const auto& one) { return one.value - errors * one.error; });
  for (const CrossSection& one : known) {
    for (const auto& [low, high] : {std::pair{lowest, one}, std::pair{one, highest}}) {
      const double gap = high.value - low.value;
      if (gap <= 0.2 * std::min(std::abs(low.value), std::abs(high.value))) continue;
      if (gap <= errors * std::hypot(low.error, high.error)) continue;
      return fmt::format(
          "the inputs' cross sections differ, as in {:.4g} and {:.4g} pb, but they are averaged as one process; "
          "--stack adds files of different processes",
          low.value, high.value);
    }
  }
  return known.size() < process.inputs.size()
             ? "some inputs give no cross section, so they are taken to sample the same process as those that do"
             : "";
}

/// Of the factor σ/Σw.
std::string poor_factor(const Process& process) {
  const auto sigma = process.nominal_cross_section();
  const InputSums all = process.total();
  if (!sigma || process.samples() || all.groups == 0 || all.lacks_nominal) return {};
  if (!process.pb_per_weight()) return "the weights sum to 0, so no factor turns them into the cross section";
  const CrossSection sum{to_double(all.nominal.sum), std::sqrt(to_double(all.nominal.squares))};
  const bool has_both_signs = to_double(all.magnitudes) > (1 + 1e-12) * std::abs(sum.value);
  if (has_both_signs && sum.is_near_zero()) {
    return fmt::format(
        "the weights have both signs and sum to {:.4g} +- {:.3g}, within three errors of 0, so the factor that turns "
        "them into the cross section is poorly known",
        sum.value, sum.error);
  }
  // Weights that are all 1 may well go with a negative σ.
  if (sigma->value * sum.value >= 0 || (sum.value > 0 && !has_both_signs)) return {};
  return fmt::format(
      "the cross section is {:.4g} pb but the weights sum to {:.4g}, so every bin changes sign; --cross-section gives "
      "another",
      sigma->value, sum.value);
}

std::string partial_running_sum(const Process& process) {
  const auto is_partial = [](const InputSums& input) {
    return input.before_veto && (input.begins_late || input.ends_early);
  };
  if (process.forced || std::ranges::none_of(process.inputs, is_partial)) return {};
  return "MadGraph's cross section is a running sum, and only a part of its file is read; unless that part ends with "
         "the "
         "file, the cross section may be too small, and --cross-section gives the right one";
}

/// MadGraph's own names tell what the merging has vetoed, but Delphes drops them.
std::string unnamed_running_sum(const Process& process) {
  const auto is_one = [](const InputSums& input) { return input.grows_in_step && !input.before_veto; };
  if (process.forced || std::ranges::none_of(process.inputs, is_one)) return {};
  return "the cross section grows in step with the events, as MadGraph's running sum does; that one is from before any "
         "merging's veto, and is whole only at the end of a run, so give the right one with --cross-section";
}

}  // namespace

std::vector<std::string> warnings_about(const std::vector<Process>& processes) {
  std::vector<std::string> warnings;
  for (std::size_t i = 0; i < processes.size(); ++i) {
    const std::string which = processes.size() > 1 ? fmt::format("process {} of {}: ", i + 1, processes.size()) : "";
    if (!which.empty() && processes[i].inputs.empty())
      warnings.push_back(which + "it has no event, so the sums lack it");
    for (const auto warning_about : {disagreement, poor_factor, partial_running_sum, unnamed_running_sum}) {
      if (const std::string warning = warning_about(processes[i]); !warning.empty())
        warnings.push_back(which + warning);
    }
  }
  return warnings;
}

}  // namespace flavjet
