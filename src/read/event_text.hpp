#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "event/event.hpp"
#include "read/bytes/line_buffer.hpp"
#include "read/read_options.hpp"

namespace flavjet {

/// What a file says before its events. A format that has more to say derives its own.
struct Preamble {
  explicit Preamble(Format of) : format(of) {}
  Preamble(const Preamble&) = default;
  Preamble& operator=(const Preamble&) = default;
  virtual ~Preamble() = default;

  Format format;
  std::int64_t listing = 0;  ///< Changes where `cat` has joined another file on.
};

/// What ties an event to its neighbours as one statistical sample.
struct GroupMark {
  enum class Kind {
    none,
    declared,
    by_number,
    unknown,  ///< The event's number is lost.
  };
  bool joins(const GroupMark& other) const {
    return (kind == Kind::declared || kind == Kind::by_number) && kind == other.kind && id == other.id;
  }

  Kind kind = Kind::none;
  std::int64_t id = 0;
};

/// An event too broken to be cut out. Its group, as far as that is known, is spoilt.
struct BrokenEvent : InputError {
  BrokenEvent(const std::string& cause, std::int64_t at_line, GroupMark of_group)
      : InputError(cause, at_line), group(of_group) {}

  GroupMark group;
};

/// The text of one event holds the remains of another, whose group is unknown.
struct SwallowedEvent : InputError {
  using InputError::InputError;
};

/// One event, cut out of its stream but not parsed.
struct EventText {
  /// For a parser, which knows what its cutter made.
  template <class Own>
  const Own& preamble_as() const {
    return static_cast<const Own&>(*preamble);
  }

  /// The same event in other words, which must keep its lines.
  EventText rewritten(std::string words) const {
    const auto owner = std::make_shared<std::string>(std::move(words));
    EventText event = *this;
    event.text = *owner;
    event.block = Block(owner, owner->data());
    return event;
  }

  std::string_view text;  ///< Ends with a newline.
  std::int64_t line = 0;
  std::shared_ptr<const Preamble> preamble{};
  Block block{};
  bool newline_was_missing = false;
  std::vector<Warning> warnings{};
  GroupMark group{};
  std::int64_t margins_before = 0;  ///< How many lines the run's Margins had been given.
};

/// Finds where the events of one format begin and end. This is the serial part of reading, so it does little else.
/// Its functions may throw InputError for a broken event, after moving past it.
class Cutter {
 public:
  explicit Cutter(LineBuffer& buffer) : buffer_(buffer) {}
  virtual ~Cutter() = default;

  /// The next event whose end shows in the buffer.
  virtual std::optional<EventText> cut() = 0;

  /// When the input pauses or breaks: the event in the buffer, if its own counts say that it is whole.
  virtual std::optional<EventText> cut_if_whole() { return std::nullopt; }

  /// When the input has ended and cut() has no more. Called until it gives nothing.
  virtual std::optional<EventText> finish() = 0;

 protected:
  EventText take(std::size_t bytes, const std::shared_ptr<const Preamble>& preamble) {
    EventText event{buffer_.lines().substr(0, bytes), buffer_.line_number(), preamble, buffer_.block()};
    event.newline_was_missing = buffer_.newline_was_missing() && bytes == buffer_.lines().size();
    buffer_.consume(bytes);
    scanned_ = 0;
    return event;
  }

  LineBuffer& buffer_;
  std::size_t scanned_ = 0;  ///< How much of the buffer is known to belong to the event in progress.
};

}  // namespace flavjet
