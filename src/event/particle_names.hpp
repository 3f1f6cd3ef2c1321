#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace flavjet {

/// "bbar", "B+", "Lambda_b0bar"; the code itself for a rare particle.
std::string particle_name(int pdg);

/// The inverse. Letter case is free for quarks, gluons, leptons and photons, except that "B" and "D" could be mesons.
std::optional<int> pdg_of_name(std::string_view name);

}  // namespace flavjet
