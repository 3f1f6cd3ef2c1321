#pragma once

#include <memory>
#include <string_view>

#include "read/event_text.hpp"

namespace flavjet {

std::unique_ptr<Cutter> make_hepmc_cutter(LineBuffer& buffer);

}  // namespace flavjet
