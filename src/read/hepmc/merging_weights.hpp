#pragma once

#include <optional>
#include <string>
#include <vector>

#include "event/event.hpp"
#include "read/read_options.hpp"

namespace flavjet {

/// The weights that MadGraph writes with Pythia. `Weight` is the event's before the merging's veto. Those with
/// MERGING= in their names come after it, and are smaller by a factor that is the same for the whole file.
class MergingWeights {
 public:
  /// Nothing unless the names are of both kinds.
  static std::optional<MergingWeights> among(const std::vector<std::string>& names);

  /// That factor, `Weight` over `Weight_MERGING=q`, if one event's values show it.
  std::optional<double> factor_in(const std::vector<double>& values) const;

  /// As choose_weights(), on the scale of `Weight`. The result is the position of that, to which σ belongs.
  std::size_t choose(const std::vector<std::string>& names, std::vector<double> values, std::optional<double> factor,
                     const ReadOptions& options, Event& event) const;

 private:
  std::size_t before_veto_ = 0;
  std::vector<std::size_t> after_veto_;
  std::vector<std::size_t> central_;  ///< Of those, Weight_MERGING=q for each merging scale q.
  bool vetoes_ = false;               ///< The first q is above 0.
};

}  // namespace flavjet
