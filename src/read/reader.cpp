#include "read/reader.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/bytes/decode.hpp"
#include "read/bytes/decompress.hpp"
#include "read/formats.hpp"
#include "read/root/root.hpp"

namespace flavjet {
namespace {

std::int64_t last_line(const EventText& text) { return text.line + count_lines(text.text) - 1; }

bool is_hepmc(Format format) { return format == Format::hepmc3 || format == Format::hepmc2; }

FileError other_format(Format asked, Format seen) {
  return FileError(fmt::format("this is not {}, as --input-format says; it looks like {}", name_of(asked, format_names),
                               name_of(seen, format_names)));
}

FileError cannot_retag(Format seen) {
  return FileError(
      fmt::format("retag edits the text of HepMC3 or HepMC2, and this looks like {}; convert it to HepMC first",
                  name_of(seen, format_names)));
}

/// A format's cutter passes over what it does not know, so with the wrong one a file would seem to have no events.
Format settle_format(LineBuffer& buffer, const ReadOptions& options) {
  const Format asked = options.format;
  const Format seen = detect_format(buffer, options);
  if (options.margins && !is_hepmc(seen) && !buffer.lines().empty()) throw cannot_retag(seen);
  // Rows under a line that counts them may look like HEPEVT.
  if (asked == Format::text && seen == Format::hepevt && options.columns) return asked;
  if (asked == Format::automatic || asked == seen || (is_hepmc(asked) && is_hepmc(seen))) return seen;
  if (buffer.lines().empty() && asked != Format::root) return asked;
  throw other_format(asked, seen);
}

}  // namespace

Reader::Reader(std::unique_ptr<Source> source, const ReadOptions& options)
    : buffer_(decoded(decompressed(std::move(source)))),
      cutter_(entry_of(settle_format(buffer_, options)).make_cutter(buffer_, options)) {}

Reader::Reader(std::unique_ptr<Source> source, const ReadOptions& options, Format format)
    : buffer_(std::move(source)), cutter_(entry_of(format).make_cutter(buffer_, options)) {}

std::optional<EventText> Reader::next_in_buffer() { return done_ ? std::nullopt : cutter_->cut(); }

std::optional<EventText> Reader::next(bool wait) {
  if (done_) return std::nullopt;
  do {
    if (auto event = cutter_->cut()) return event;
    if (buffer_.paused()) {
      if (auto event = cutter_->cut_if_whole(); event || !wait) return event;
    }
  } while (buffer_.fill());

  if (auto event = buffer_.broken() ? cutter_->cut_if_whole() : cutter_->finish()) return event;
  done_ = true;
  buffer_.throw_if_broken();
  return std::nullopt;
}

std::unique_ptr<EventSource> events_of(OpenInput input, const ReadOptions& options) {
  auto bytes = std::make_unique<PeekableSource>(std::move(input.bytes));
  if (!input.is_root && !is_root_stream(*bytes)) return std::make_unique<Reader>(std::move(bytes), options);
  if (options.margins) throw cannot_retag(Format::root);
  if (options.format != Format::automatic && options.format != Format::root)
    throw other_format(options.format, Format::root);
  return root_events(std::move(bytes));
}

Event parse_event(const EventText& text, const ReadOptions& options) {
  try {
    Event event = entry_of(text.preamble->format).parse(text, options);
    event.warnings.insert(event.warnings.begin(), text.warnings.begin(), text.warnings.end());
    // Many editors leave the last newline off, so by itself that does not prove a cut.
    if (text.newline_was_missing) {
      event.warnings.push_back({"no newline",
                                "the last line has no newline; if the file was cut there, its last event may be wrong",
                                last_line(text)});
    }
    return event;
  } catch (const DataError&) {
    rethrow_in(text);
  }
}

void rethrow_in(const EventText& text) {
  try {
    throw;
  } catch (DataError& error) {
    if (error.line == 0) error.line = text.line;
    if (text.newline_was_missing && error.line == last_line(text))
      throw InputError(fmt::format("{} (the file may be cut short inside this line)", error.what()), error.line);
    throw;
  }
}

}  // namespace flavjet
