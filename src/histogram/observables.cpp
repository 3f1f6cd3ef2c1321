#include "histogram/observables.hpp"

#include "event/angles.hpp"

namespace flavjet {

namespace {

std::vector<Observable> make_observables() {
  using enum Observable::Takes;
  using Momenta = std::span<const FourMomentum>;
  std::vector<Observable> table{
      {"pt", one_object, "p_{t}", "p_T", true, [](Momenta p) { return p[0].pt(); }},
      {"E", one_object, "E", "E", true, [](Momenta p) { return p[0].E; }},
      {"m", one_object, "m", "m", true, [](Momenta p) { return p[0].mass(); }},
      {"y", one_object, "y", "y", false, [](Momenta p) { return p[0].rapidity(); }},
      {"eta", one_object, "\u03b7", "\\eta", false, [](Momenta p) { return p[0].eta(); }},
      {"absy", one_object, "|y|", "|y|", false, [](Momenta p) { return std::abs(p[0].rapidity()); }},
      {"abseta", one_object, "|\u03b7|", "|\\eta|", false, [](Momenta p) { return std::abs(p[0].eta()); }},
      {"costheta", one_object, "cos\u03b8", "\\cos\\theta", false, [](Momenta p) { return p[0].cos_theta(); }},
      {"sign", a_flavoured_jet, "sign", "\\mathrm{sign}", false},
      {"charge", a_lepton_or_boson, "Q", "Q", false},
      {"dphi", two_objects, "\u0394\u03c6", "\\Delta\\phi", false, [](Momenta p) { return delta_phi(p[0], p[1]); }},
      {"dr", two_objects, "\u0394R", "\\Delta R", false, [](Momenta p) { return delta_r(p[0], p[1]); }},
      {"n", a_class, "n", "n", false, [](Momenta all) { return static_cast<double>(all.size()); }},
      {"ht", a_class, "H_{T}", "H_T", true,
       [](Momenta all) {
         double sum = 0;
         for (const FourMomentum& p : all) sum += p.pt();
         return sum;
       }},
  };
  for (const Shape& shape : shape_table())
    table.push_back({shape.name, one_jet, shape.symbol, shape.tex, shape.in_gev, nullptr, &shape});
  return table;
}

}  // namespace

const std::vector<Observable>& observable_table() {
  static const std::vector<Observable> table = make_observables();
  return table;
}

}  // namespace flavjet
