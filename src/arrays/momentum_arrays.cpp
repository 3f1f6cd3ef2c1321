#include "arrays/momentum_arrays.hpp"

#include <fmt/format.h>

#include <cmath>

namespace flavjet {

MomentumArrays::MomentumArrays(const NamedArrays& arrays)
    : offsets_(arrays.offsets("offsets")),
      has_px_(arrays.has("px")),
      along_(arrays.has("pz")    ? Along::pz
             : arrays.has("eta") ? Along::eta
                                 : Along::theta),
      has_energy_(arrays.has("E")),
      columns_{arrays.reals(has_px_ ? "px" : "pt", size()), arrays.reals(has_px_ ? "py" : "phi", size()),
               arrays.reals(std::array{"pz", "eta", "theta"}[static_cast<std::size_t>(along_)], size()),
               arrays.reals(has_energy_ ? "E" : "mass", size())} {}

StatedMomentum MomentumArrays::at(std::size_t i, bool with_mass) const {
  FourMomentum p{columns_[0][i], columns_[1][i], columns_[2][i], columns_[3][i]};
  if (!has_px_) p = {p.px * std::cos(p.py), p.px * std::sin(p.py), p.pz, p.E};
  if (along_ == Along::eta) p.pz = p.pt() * std::sinh(p.pz);
  if (along_ == Along::theta) p.pz = p.pt2() > 0 ? p.pt() / std::tan(p.pz) : 0;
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
  for (std::size_t i = 0; i < count_in(event) && !has_px_; ++i) {
    if (const double pt = columns_[0][first_of(event) + i]; pt < 0) {
      throw InputError(
          fmt::format("{} {} (counted from 0) has a negative pt, {:g}; pad with 0 or None instead", what, i, pt));
    }
  }
}

std::vector<FourMomentum> MomentumArrays::jets_of(std::size_t event) const {
  check_numbers(event, "jet");
  std::vector<FourMomentum> jets(count_in(event));
  for (std::size_t i = 0; i < jets.size(); ++i) jets[i] = at(first_of(event) + i, false).p;
  return jets;
}

}  // namespace flavjet
