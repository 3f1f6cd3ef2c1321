#pragma once

#include <span>

#include "event/event.hpp"
#include "flavjet/flavjet.h"

namespace flavjet {

// From the caller's structs, to which a record refers. A particle's "line" is its place, from 1. These throw
// InputError.

Record record_of(std::span<const flavjet_particle> particles);
Record record_of(std::span<const flavjet_entry> entries, std::span<const flavjet_link> links);
std::vector<FourMomentum> momenta_of(std::span<const flavjet_jet> jets);

}  // namespace flavjet
