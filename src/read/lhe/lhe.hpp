#pragma once

#include <memory>

#include "read/event_text.hpp"

namespace flavjet {

struct LhePreamble : Preamble {
  LhePreamble() : Preamble(Format::lhe) {}

  std::vector<std::string> weight_names;
  std::optional<CrossSection> cross_section;
};

bool marks_lhe(std::string_view line, std::string_view previous);
std::unique_ptr<Cutter> make_lhe_cutter(LineBuffer& buffer, const ReadOptions& options);

/// Reads from `<event` to `</event>`.
Event parse_lhe(const EventText& text, const ReadOptions& options);

/// Whether the text begins with `<name`, as a whole name.
bool is_tag(std::string_view text, std::string_view name);

/// The `id` or `name` attribute of the tag that the text begins with; empty if it has none.
std::string weight_name_in_tag(std::string_view text);

}  // namespace flavjet
