#include "explain/display.hpp"

#include "base/text.hpp"
#include "event/particle_names.hpp"
#include "event/pdg.hpp"

namespace flavjet {

std::string particle_symbol(int pdg) {
  std::string name = particle_name(pdg);
  if (is_digit(name.back()) && name == std::to_string(pdg)) return name;
  const bool has_bar = name.ends_with("bar");
  if (has_bar) name.resize(name.size() - 3);

  // The name of an antibaryon has the charge of the baryon. That of a diquark ends with its spin.
  std::string charge;
  if (species_of(pdg) != Species::diquark && contains("0+-", name.substr(name.size() - 1))) {
    charge = name.back() == '0' ? "\u2070" : (name.back() == '+') != has_bar ? "^{+}" : "^{\u2212}";
    name.pop_back();
  }
  std::string letter = name.substr(0, name.find('_'));
  const std::string subscript = letter == name ? "" : "_{" + name.substr(letter.size() + 1) + "}";
  if (has_bar && species_of(pdg) == Species::diquark) letter.insert(1, "\u0305");
  for (const auto& [word, greek] :
       {std::pair{"pi", "\u03c0"}, {"Lambda", "\u039b"}, {"Sigma", "\u03a3"}, {"Xi", "\u039e"}, {"Omega", "\u03a9"}}) {
    if (letter == word) letter = greek;
  }
  return letter + (has_bar ? "\u0305" : "") + subscript + charge;
}

}  // namespace flavjet
