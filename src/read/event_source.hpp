#pragma once

#include <optional>

#include "read/event_text.hpp"

namespace flavjet {

/// Gives the events of one input, not yet parsed.
/// After an InputError from any of these it may be asked again; after a FileError not.
class EventSource {
 public:
  virtual ~EventSource() = default;

  /// The next event, or nothing at the end.
  virtual std::optional<EventText> next() = 0;

  /// The next event that needs no more input.
  virtual std::optional<EventText> next_in_buffer() = 0;

  /// The next event, unless the input pauses before its end.
  virtual std::optional<EventText> next_without_waiting() = 0;

  virtual bool has_ended() const = 0;

  /// Whether what stands for a line is an entry of a ROOT tree, plus 1.
  virtual bool has_entries() const { return false; }
};

}  // namespace flavjet
