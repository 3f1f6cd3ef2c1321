#pragma once

#include <memory>

#include "read/event_text.hpp"

namespace flavjet {

struct LhePreamble : Preamble {
  LhePreamble() : Preamble(Format::lhe) {}

  std::vector<std::string> weight_names;
  std::optional<CrossSection> cross_section;
  bool weights_are_in_pb = false;
};

bool marks_lhe(std::string_view line, std::string_view previous);
std::unique_ptr<Cutter> make_lhe_cutter(LineBuffer& buffer, const ReadOptions& options);

/// Reads from `<event` to `</event>`.
Event parse_lhe(const EventText& text, const ReadOptions& options);

}  // namespace flavjet
