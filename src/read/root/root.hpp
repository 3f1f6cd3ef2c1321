#pragma once

#include "read/bytes/source.hpp"
#include "read/event_source.hpp"

namespace flavjet {

// The stream that flavjet-root makes of a ROOT file. python/flavjet/_root/stream.py describes it.

bool is_root_stream(PeekableSource& source);

/// Throws FileError.
std::unique_ptr<EventSource> root_events(std::unique_ptr<Source> source);

Event parse_root_entry(const EventText& text, const ReadOptions& options);

}  // namespace flavjet
