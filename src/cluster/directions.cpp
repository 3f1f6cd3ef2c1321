#include "cluster/directions.hpp"

#include "base/simd.hpp"
#include "cluster/lanes.hpp"

namespace flavjet {
namespace {

FLAVJET_VECTORISED int nearest_direction(const std::array<std::vector<double>, 4>& fields, int count, int own_slot,
                                         bool by_scale, double rho2) {
  using lanes::Doubles;
  const Doubles own_scale = Doubles{} + fields[3][own_slot];
  lanes::Nearest nearest;
  lanes::Slots slots{0, 1, 2, 3};
  for (int at = 0; at < count; at += lanes::width, slots += lanes::width) {
    Doubles field;
    Doubles delta2{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      lanes::load(field, fields[axis].data() + at);
      delta2 += (field - fields[axis][own_slot]) * (field - fields[axis][own_slot]);
    }
    lanes::load(field, fields[3].data() + at);
    const Doubles scale = field < own_scale ? field : own_scale;
    nearest.offer(by_scale ? scale * delta2 : delta2, slots, (delta2 < rho2) & (slots != own_slot));
  }
  return nearest.slot();
}

}  // namespace

Directions::Directions(std::size_t index_limit) : slot_of_(index_limit, -1), index_(index_limit) {
  for (std::vector<double>& field : fields_) field.assign(index_limit + lanes::width, infinity);
}

void Directions::put(int slot, Index index, const std::array<double, 4>& fields) {
  slot_of_[index] = slot;
  index_[slot] = index;
  for (std::size_t i = 0; i < fields.size(); ++i) fields_[i][slot] = fields[i];
}

void Directions::add(Index index, const std::array<double, 3>& direction, double scale) {
  put(count_++, index, {direction[0], direction[1], direction[2], scale});
}

void Directions::remove(Index index) {
  const int last = --count_;
  put(slot_of_[index], index_[last], {fields_[0][last], fields_[1][last], fields_[2][last], fields_[3][last]});
  fields_[0][last] = infinity;
  slot_of_[index] = -1;
}

Index Directions::nearest(Index index, bool by_scale, double rho2) const {
  const int found = nearest_direction(fields_, count_, slot_of_[index], by_scale, rho2);
  return found < 0 ? nobody : index_[found];
}

}  // namespace flavjet
