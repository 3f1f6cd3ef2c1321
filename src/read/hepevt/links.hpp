#pragma once

#include <functional>
#include <vector>

#include "event/record.hpp"

namespace flavjet {

/// Two columns of a row: a range if they rise, else two entries. They count from 0, and are negative for none.
struct Relatives {
  bool holds(int entry) const { return entry == first || entry == last || (first < entry && entry < last); }

  int first = -1;
  int last = -1;
};

struct Family {
  Relatives mothers;
  Relatives daughters;
};

/// Makes the vertices. A first mother is always true. The other columns may hold colour partners instead, so they
/// count only where they are all that there is, where they agree, or where they bring a vertex nearer to balance.
void link_families(const std::vector<Family>& families, const std::function<FourMomentum(std::size_t)>& momentum_of,
                   Record& graph);

}  // namespace flavjet
