#include "cluster/kt_list.hpp"

namespace flavjet {

template <bool is_sum, bool has_azimuth, class Doubles>
inline Neighbour KtList::scan(int own_slot) {
  constexpr int width = lanes::width<Doubles>;
  const Doubles far = infinity - Doubles{};
  const auto own = [&](std::size_t field) FLAVJET_INLINED { return fields_[field][own_slot]; };
  const int count = count_;
  const double rho2 = rho2_;
  std::array<Doubles, most / width> distances;
  Doubles least = far;
  for (int at = 0; at < count; at += width) {
    std::array<Doubles, Field::count> other;
    for (std::size_t field = 0; field < Field::count; ++field) lanes::load(other[field], &fields_[field][at]);
    Doubles d = own(Field::first_axis) - other[Field::first_axis];
    Doubles across = own(Field::second_axis) - other[Field::second_axis];
    if constexpr (has_azimuth) {
      lanes::shorten_arc(across, two_pi);
      d = d * d + across * across;
    } else {
      const Doubles third = own(Field::third_axis) - other[Field::third_axis];
      d = d * d + across * across + third * third;
    }
    if constexpr (is_sum) {
      if (rho2 != 1) d /= rho2;
      Doubles at_its_scale = other[Field::scale] * d;
      at_its_scale = at_its_scale < other[Field::remembered] ? at_its_scale : far;
      d *= own(Field::scale);
      lanes::lower(d, at_its_scale);  // 0 × ∞ gives way too.
    }
    distances[at / width] = d = other[Field::index] == own(Field::index) ? far : d;
    lanes::lower(least, d);
  }
  lanes::spread_least(least);
  Doubles oldest = far;
  for (int at = 0; at < count; at += width) {
    Doubles index;
    lanes::load(index, &fields_[Field::index][at]);
    lanes::lower(oldest, distances[at / width] == least ? index : far);
  }
  lanes::spread_least(oldest);
  if (least[0] == infinity) return {};
  return {static_cast<Index>(oldest[0]), is_sum ? least[0] : own(Field::scale) * (least[0] / rho2)};
}

template <bool is_sum>
Neighbour KtList::look(Index i) {
  return vectorised([this, slot = slot_of_[i]]<class Lanes>(Lanes) FLAVJET_INLINED {
    using Doubles = typename Lanes::Doubles;
    const Neighbour nearest =
        collider_ == Collider::pp ? scan<is_sum, true, Doubles>(slot) : scan<is_sum, false, Doubles>(slot);
    fields_[Field::remembered][slot] = nearest.distance;
    return nearest;
  });
}

Neighbour KtList::from_particle(Index i) { return look<false>(i); }
Neighbour KtList::from_sum(Index i) { return look<true>(i); }

}  // namespace flavjet
