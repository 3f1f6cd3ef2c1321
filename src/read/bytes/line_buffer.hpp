#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <string_view>

#include "read/bytes/source.hpp"

namespace flavjet {

/// Keeps a piece of input alive while workers parse it.
using Block = std::shared_ptr<char[]>;  // NOLINT(modernize-avoid-c-arrays): a vector would zero it first.

/// The whole lines that have been read and not yet used up. Their bytes never move or change within a block.
class LineBuffer {
 public:
  explicit LineBuffer(std::unique_ptr<Source> source) : source_(std::move(source)) {}

  /// Empty, or ends with a newline.
  std::string_view lines() const { return {block_.get() + begin_, lines_end_ - begin_}; }
  std::int64_t line_number() const { return line_number_; }
  const Block& block() const { return block_; }

  void consume(std::size_t bytes);

  /// Reads on; false if there is no more. A last line with no newline gets one, unless the input broke there.
  bool fill();

  bool paused() { return !ended_ && lines_end_ == end_ && source_->paused(); }
  bool newline_was_missing() const { return newline_was_missing_; }

  /// Throws what stopped the input, if that was a fault, with the line that it had reached.
  void throw_if_broken() const;
  bool broken() const { return failure_ != nullptr; }

 private:
  void make_room();
  void read_more();

  std::unique_ptr<Source> source_;
  Block block_;
  std::size_t capacity_ = 0;
  std::size_t begin_ = 0;
  std::size_t lines_end_ = 0;
  std::size_t end_ = 0;
  std::int64_t line_number_ = 1;
  bool ended_ = false;
  bool newline_was_missing_ = false;
  std::exception_ptr failure_;
};

std::int64_t count_lines(std::string_view text);

/// The first line of text that ends with a newline, with its newline.
inline std::string_view first_line(std::string_view lines) { return lines.substr(0, lines.find('\n') + 1); }

}  // namespace flavjet
