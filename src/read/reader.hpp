#pragma once

#include <memory>
#include <optional>

#include "read/event_text.hpp"

namespace flavjet {

/// Cuts one input, of any format, compression and encoding, into events.
class Reader {
 public:
  /// Throws FileError.
  Reader(std::unique_ptr<Source> source, const ReadOptions& options);

  /// For plain text that is known to be in this format.
  Reader(std::unique_ptr<Source> source, const ReadOptions& options, Format format);

  /// The next event that needs no more input. Throws as next() does.
  std::optional<EventText> next_in_buffer();

  /// The next event, unless the input pauses before its end. Throws as next() does.
  std::optional<EventText> next_without_waiting() { return next(false); }

  /// The next event, or nothing at the end. After an InputError it may be called again; after a FileError not.
  std::optional<EventText> next() { return next(true); }

  bool has_ended() const { return done_; }

 private:
  std::optional<EventText> next(bool wait);

  LineBuffer buffer_;
  std::unique_ptr<Cutter> cutter_;
  bool done_ = false;
};

/// What the text says: the record, the weights and the cross section. Safe to call from several threads.
/// Throws InputError or FileError, with a line.
Event parse_event(const EventText& text, const ReadOptions& options);

/// Throws the DataError in progress again, with what the event's text adds to it: a line, and whether that is cut.
[[noreturn]] void rethrow_in(const EventText& text);

}  // namespace flavjet
