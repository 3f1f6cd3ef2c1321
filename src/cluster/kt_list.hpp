#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "cluster/geometry.hpp"
#include "cluster/lanes.hpp"

namespace flavjet {

/// A few pseudojets at the distances min(scale) × Δ²/ρ², with no radius. A look tries them all, exactly, a vector at a
/// time. Of two as near it finds the older.
class KtList {
 public:
  static constexpr int most = 256;

  /// All indices stay below `index_limit`.
  KtList(Collider collider, double rho2, std::size_t index_limit)
      : collider_(collider), rho2_(rho2), slot_of_(index_limit) {}

  int size() const { return count_; }
  bool holds(Index i) const { return slot_of_[i] < count_ && fields_[Field::index][slot_of_[i]] == i; }
  void clear() { count_ = 0; }

  void add(Index i, const Pseudojet<FourMomentum>& jet, double scale) {
    const int slot = slot_of_[i] = count_++;
    for (std::size_t axis = 0; axis < jet.place.size(); ++axis) fields_[axis][slot] = jet.place[axis];
    fields_[Field::scale][slot] = scale;
    fields_[Field::index][slot] = i;
    fields_[Field::remembered][slot] = infinity;
    if (slot % padding == 0) pad_after(slot);
  }

  void remove(Index i) {
    const int slot = slot_of_[i];
    slot_of_[static_cast<Index>(fields_[Field::index][--count_])] = slot;
    for (auto& field : fields_) field[slot] = field[count_];
    fields_[Field::first_axis][count_] = infinity;
  }

  /// The geometric neighbour, at the particle's own scale.
  Neighbour from_particle(Index i);

  /// A sum also answers for a softer one, but only if that remembers no distance as small. Otherwise a hard sum would
  /// look again each time that some soft neighbour merged.
  Neighbour from_sum(Index i);

 private:
  static constexpr int padding = lanes::padding<double>;
  struct Field {
    enum : std::size_t { first_axis, second_axis, third_axis, scale, index, remembered, count };
  };

  /// Fills up the vector that begins at this slot with places that are infinitely far.
  void pad_after(int slot) {
    for (auto& field : fields_) std::fill_n(&field[slot + 1], padding - 1, &field == fields_.data() ? infinity : 0);
  }

  template <bool is_sum, bool has_azimuth, class Doubles>
  [[gnu::always_inline]] inline Neighbour scan(int own_slot);
  template <bool is_sum>
  Neighbour look(Index i);

  Collider collider_;
  double rho2_;
  int count_ = 0;
  std::vector<int> slot_of_;
  alignas(WideLanes::Doubles) std::array<std::array<double, most>, Field::count> fields_;
};

}  // namespace flavjet
