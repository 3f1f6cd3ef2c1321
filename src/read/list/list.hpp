#pragma once

#include <memory>

#include "read/event_text.hpp"

namespace flavjet {

std::unique_ptr<Cutter> make_list_cutter(LineBuffer& buffer, const ReadOptions& options);
Event parse_particle_list(const EventText& text, const ReadOptions& options);

}  // namespace flavjet
