#pragma once

#include <memory>
#include <string_view>

#include "read/event_text.hpp"

namespace flavjet {

/// How one input format is recognised, cut into events and parsed.
struct FormatEntry {
  Format format;

  /// Whether a line, which is not blank, proves the format. `previous` is the one before, or empty.
  bool (*marks)(std::string_view line, std::string_view previous);

  std::unique_ptr<Cutter> (*make_cutter)(LineBuffer& buffer, const ReadOptions& options);

  /// Gives what the text says: the record, the weights and the cross section. Safe to call from several threads.
  Event (*parse)(const EventText& text, const ReadOptions& options);
};

const FormatEntry& entry_of(Format format);

/// The format that a line proves, or `automatic`.
Format marked_format(std::string_view line, std::string_view previous);

/// Reads ahead, past any banner, to the first line that shows the format. Uses nothing up.
Format detect_format(LineBuffer& buffer, const ReadOptions& options);

}  // namespace flavjet
