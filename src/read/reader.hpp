#pragma once

#include <memory>
#include <optional>

#include "read/bytes/input_files.hpp"
#include "read/event_source.hpp"

namespace flavjet {

/// Cuts one text, of any format, compression and encoding, into events.
class Reader : public EventSource {
 public:
  /// Throws FileError.
  Reader(std::unique_ptr<Source> source, const ReadOptions& options);

  /// For plain text that is known to be in this format.
  Reader(std::unique_ptr<Source> source, const ReadOptions& options, Format format);

  std::optional<EventText> next() override { return next(true); }
  std::optional<EventText> next_in_buffer() override;
  std::optional<EventText> next_without_waiting() override { return next(false); }
  bool has_ended() const override { return done_; }

 private:
  std::optional<EventText> next(bool wait);

  LineBuffer buffer_;
  std::unique_ptr<Cutter> cutter_;
  bool done_ = false;
};

/// A Reader, or the like for what flavjet-root writes. Throws FileError.
std::unique_ptr<EventSource> events_of(OpenInput input, const ReadOptions& options);

/// What the text says: the record, the weights and the cross section. Safe to call from several threads.
/// Throws InputError or FileError, with a line.
Event parse_event(const EventText& text, const ReadOptions& options);

/// Throws the DataError in progress again, with what the event's text adds to it: a line, and whether that is cut.
[[noreturn]] void rethrow_in(const EventText& text);

}  // namespace flavjet
