#include "read/bytes/line_buffer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/vectorised.hpp"
#include "read/bytes/limits.hpp"

namespace flavjet {
namespace {

constexpr std::size_t chunk_size = mebibyte / 8;  // Small enough to be cut and parsed while still in the cache.
constexpr std::size_t least_read = 8192;

}  // namespace

std::int64_t count_lines(std::string_view text) {
  return vectorised([=](auto) FLAVJET_INLINED {
    constexpr std::size_t stride = 224;  // Whole vectors, and few enough that a byte can hold the count.
    std::int64_t count = 0;
    std::string_view rest = text;
    for (; rest.size() >= stride; rest.remove_prefix(stride)) {
      unsigned char in_stride = 0;
      for (std::size_t i = 0; i < stride; ++i) in_stride += rest[i] == '\n' ? 1 : 0;
      count += in_stride;
    }
    return count + std::ranges::count(rest, '\n');
  });
}

void LineBuffer::consume(std::size_t bytes) {
  line_number_ += count_lines(lines().substr(0, bytes));
  begin_ += bytes;
}

void LineBuffer::make_room() {
  if (capacity_ - end_ >= least_read) return;
  // Blocks start small, since many inputs are, and grow to many chunks, since the unused tail of each is copied.
  const std::size_t kept = end_ - begin_;
  const std::size_t capacity =
      std::min(std::max(2 * kept, std::min(4 * capacity_, mebibyte)), max_event_bytes) + 2 * least_read;
  Block block(new char[capacity]);
  std::copy_n(block_.get() + begin_, kept, block.get());
  block_ = std::move(block);
  capacity_ = capacity;
  lines_end_ -= begin_;
  end_ = kept;
  begin_ = 0;
}

void LineBuffer::read_more() {
  if (end_ - begin_ > max_event_bytes) {
    throw FileError(fmt::format("the event that begins at line {} is longer than the limit of {} MiB", line_number_,
                                max_event_bytes / mebibyte));
  }
  make_room();
  const std::string_view fresh(block_.get() + end_,
                               source_->read(block_.get() + end_, std::min(chunk_size, capacity_ - end_)));
  if (end_ - lines_end_ + std::min(fresh.find('\n'), fresh.size()) > max_line_bytes) {
    throw FileError(fmt::format("the line is longer than the limit of {} MiB", max_line_bytes / mebibyte));
  }
  if (const std::size_t last = fresh.rfind('\n'); last != std::string_view::npos) lines_end_ = end_ + last + 1;
  end_ += fresh.size();
  if (!fresh.empty()) return;

  ended_ = true;
  if (end_ > lines_end_ && block_.get()[end_ - 1] == '\x1a') --end_;  // DOS's end-of-file mark.
  if (trim({block_.get() + lines_end_, end_ - lines_end_}).empty()) return;
  newline_was_missing_ = true;
  block_.get()[end_] = '\n';
  lines_end_ = ++end_;
}

bool LineBuffer::fill() {
  const std::size_t had = lines().size();
  try {
    while (!ended_ && lines().size() == had) read_more();
  } catch (const std::runtime_error&) {
    failure_ = std::current_exception();
    ended_ = true;
  }
  return lines().size() > had;
}

void LineBuffer::throw_if_broken() const {
  if (!failure_) return;
  const std::int64_t line = line_number_ + count_lines(lines());
  try {
    std::rethrow_exception(failure_);
  } catch (const InputError& error) {
    throw InputError(error.what(), line);
  } catch (const FileError& error) {
    throw FileError(error.what(), line);
  }
}

}  // namespace flavjet
