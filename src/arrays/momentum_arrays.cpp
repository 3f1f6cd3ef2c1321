#include "arrays/momentum_arrays.hpp"

#include <fmt/format.h>

#include <cmath>

#include "event/checks.hpp"

namespace flavjet {

MomentumArrays::MomentumArrays(const NamedArrays& arrays)
    : offsets_(arrays.offsets("offsets")),
      is_cartesian_(arrays.has("px")),
      has_energy_(arrays.has("E")),
      columns_{arrays.reals(is_cartesian_ ? "px" : "pt", size()), arrays.reals(is_cartesian_ ? "py" : "eta", size()),
               arrays.reals(is_cartesian_ ? "pz" : "phi", size()), arrays.reals(has_energy_ ? "E" : "mass", size())} {}

StatedMomentum MomentumArrays::at(std::size_t i, bool with_mass) const {
  FourMomentum p{columns_[0][i], columns_[1][i], columns_[2][i], columns_[3][i]};
  if (!is_cartesian_) {
    const auto [pt, eta, phi, last] = p;
    p = {pt * std::cos(phi), pt * std::sin(phi), 0, last};
    p.pz = p.pt() * std::sinh(eta);
  }
  if (has_energy_) return {p, with_mass ? resolved_mass(p) : 0};
  return {{p.px, p.py, p.pz, energy_of(p, p.E)}, p.E};
}

void MomentumArrays::check_numbers(std::size_t event, const char* what) const {
  for (const Reals& column : columns_) {
    for (std::size_t i = 0, first = first_of(event), count = count_in(event); i < count; ++i) {
      if (std::isnan(column[first + i]))
        throw InputError(fmt::format("{} {} (counted from 0) has NaN in its momentum", what, i));
    }
  }
}

std::vector<FourMomentum> MomentumArrays::jets_of(std::size_t event, double gev_per_unit) const {
  check_numbers(event, "jet");
  std::vector<FourMomentum> jets;
  for (std::size_t i = 0; i < count_in(event); ++i) {
    const FourMomentum& p = jets.emplace_back(gev_per_unit * at(first_of(event) + i, false).p);
    if (!is_physical(p)) throw InputError(fmt::format("jet {} (counted from 0): {}", i, unphysical(p)));
  }
  return jets;
}

}  // namespace flavjet
