#pragma once

#include <string>

namespace flavjet {

/// As a physicist writes it, for Svg::text(): a Greek letter, a subscript, a bar and a charge.
std::string particle_symbol(int pdg);

}  // namespace flavjet
