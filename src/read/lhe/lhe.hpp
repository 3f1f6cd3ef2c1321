#pragma once

#include <memory>

#include "read/event_text.hpp"

namespace flavjet {

std::unique_ptr<Cutter> make_lhe_cutter(LineBuffer& buffer);

/// Reads from `<event` to `</event>`.
Event parse_lhe(const EventText& text, const ReadOptions& options);

/// Whether the text begins with `<name`, as a whole name.
bool is_tag(std::string_view text, std::string_view name);

/// The `id` or `name` attribute of the tag that the text begins with; empty if it has none.
std::string weight_name_in_tag(std::string_view text);

}  // namespace flavjet
