#include "shapes/table.hpp"

#include "shapes/open_jet.hpp"

namespace flavjet {
namespace {

using Value = std::optional<double>;

template <double Splitting::*member>
Value of_prongs(OpenJet& jet) {
  const Splitting* prongs = jet.prongs();
  return prongs == nullptr ? Value() : prongs->*member;
}

}  // namespace

const std::vector<Shape>& shape_table() {
  using enum OpenJet::Axis;
  // clang-format off
  static const std::vector<Shape> table{
    {"ptg", "p_{t,g}", "p_{T,g}", true, true, [](OpenJet& jet) -> Value { return jet.groomed().pt(); },
     "The pt of what soft drop keeps, in GeV"},
    {"mg", "m_{g}", "m_g", true, true, [](OpenJet& jet) -> Value { return jet.groomed().mass(); },
     "The mass of what soft drop keeps, in GeV; negative if its square is"},
    {"zg", "z_{g}", "z_g", false, true, of_prongs<&Splitting::z>,
     "The softer prong's share of pt (E in e+e-); no value if soft drop leaves one particle"},
    {"rg", "R_{g}", "R_g", false, true, of_prongs<&Splitting::delta>,
     "Delta R between the prongs (their angle in e+e-); no value if soft drop leaves one particle"},
    {"lha", "\u03bb_{0.5}", "\\lambda_{0.5}", false, false, [](OpenJet& jet) { return jet.angularity(0.5, winner); },
     "The Les Houches angularity: the pt-weighted mean of sqrt(Delta R/R), from the winner-take-all axis"},
    {"width", "\u03bb_{1}", "\\lambda_1", false, false, [](OpenJet& jet) { return jet.angularity(1, winner); },
     "The pt-weighted mean of Delta R/R, from the winner-take-all axis"},
    {"thrust", "\u03bb_{2}", "\\lambda_2", false, false, [](OpenJet& jet) { return jet.angularity(2, momentum); },
     "The pt-weighted mean of the square of Delta R/R, from the jet's momentum"},
  };
  // clang-format on
  return table;
}

}  // namespace flavjet
