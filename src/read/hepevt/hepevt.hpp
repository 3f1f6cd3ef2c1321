#pragma once

#include <memory>
#include <string_view>

#include "read/event_text.hpp"

namespace flavjet {

bool marks_hepevt(std::string_view line, std::string_view previous);
std::unique_ptr<Cutter> make_hepevt_cutter(LineBuffer& buffer, const ReadOptions& options);
Event parse_hepevt(const EventText& text, const ReadOptions& options);

/// "E number count", "number count" or "count".
bool is_hepevt_header(std::string_view line);
bool is_hepevt_particle(std::string_view line);
bool is_whole_hepevt_event(std::string_view text);

/// Three counts and a weight, which a list's first row may look like too.
bool is_whizard_header(std::string_view line);

/// Throws FileError if two lines begin a HEPEVT event of a layout that is not read.
void refuse_unknown_hepevt(std::string_view line, std::string_view previous, std::int64_t line_number);

}  // namespace flavjet
