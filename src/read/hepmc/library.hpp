#pragma once

#include <string>
#include <vector>

#include "read/event_text.hpp"

namespace flavjet {

/// Reads the particles and the weights of one whole event with the HepMC3 library, as a cross-check.
/// The library prints to standard output, which the caller must have turned away.
Record read_with_library(const EventText& text, std::vector<double>& weights);

std::string hepmc3_version();

}  // namespace flavjet
