#pragma once

#include <array>
#include <vector>

#include "arrays/named_arrays.hpp"
#include "event/record.hpp"

namespace flavjet {

/// The momenta of many events, from the arrays `offsets`; `px py` or `pt phi`; `pz`, `eta` or `theta`; and `E` or
/// `mass`.
class MomentumArrays {
 public:
  explicit MomentumArrays(const NamedArrays& arrays);

  std::size_t event_count() const { return offsets_.size() - 1; }
  std::size_t size() const { return offsets_.back(); }
  std::size_t first_of(std::size_t event) const { return offsets_[event]; }
  std::size_t count_in(std::size_t event) const { return offsets_[event + 1] - offsets_[event]; }

  StatedMomentum at(std::size_t i, bool with_mass) const;

  /// Throws InputError if one of the event's numbers is NaN, or a pt negative. `what` is the word for one of its
  /// objects.
  void check_numbers(std::size_t event, const char* what) const;

  /// An event's, for jets. Throws as above.
  std::vector<FourMomentum> jets_of(std::size_t event) const;

 private:
  enum class Along { pz, eta, theta };

  std::span<const std::int64_t> offsets_;
  bool has_px_;
  Along along_;
  bool has_energy_;
  std::array<Reals, 4> columns_;
};

}  // namespace flavjet
