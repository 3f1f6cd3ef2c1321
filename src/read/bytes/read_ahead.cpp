#include "read/bytes/read_ahead.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "read/bytes/limits.hpp"

namespace flavjet {
namespace {

constexpr std::size_t piece_size = mebibyte / 2;
constexpr std::size_t lead = 16;  // In chunks. It outlasts a time slice in which the thread has no core.

}  // namespace

ReadAhead::ReadAhead(std::unique_ptr<Source> source, std::size_t head_start)
    : source_(std::move(source)), most_ready_(std::max(lead, head_start / piece_size)) {
  try {
    thread_ = std::thread([this] { produce(); });
  } catch (const std::system_error&) {
    // A batch system may allow fewer threads. read() then goes straight to the source.
  }
}

ReadAhead::~ReadAhead() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_all();
  thread_.join();
}

void ReadAhead::fill(Chunk& chunk) {
  chunk.size = 0;
  try {
    chunk.bytes.resize(piece_size);
    while (chunk.size < piece_size && !chunk.is_last) {
      const std::size_t count = source_->read(chunk.bytes.data() + chunk.size, piece_size - chunk.size);
      chunk.size += count;
      chunk.is_last = count == 0;
    }
  } catch (...) {
    chunk.failure = std::current_exception();
    chunk.is_last = true;
  }
}

void ReadAhead::produce() {
  Chunk chunk;
  while (true) {
    fill(chunk);
    std::unique_lock lock(mutex_);
    ready_.push_back(std::exchange(chunk, {}));
    changed_.notify_all();
    if (ready_.back().is_last) return;
    changed_.wait(lock, [this] { return stopping_ || ready_.size() < most_ready_; });
    if (stopping_) return;
    if (spare_.empty()) continue;
    chunk = std::move(spare_.back());
    spare_.pop_back();
  }
}

void ReadAhead::take_next_chunk() {
  std::unique_lock lock(mutex_);
  most_ready_ = lead;
  if (spare_.size() < lead) spare_.push_back(std::move(current_));
  changed_.wait(lock, [this] { return !ready_.empty(); });
  current_ = std::move(ready_.front());
  given_ = 0;
  ready_.pop_front();
  if (ready_.size() < lead) changed_.notify_all();
}

std::size_t ReadAhead::read(char* into, std::size_t size) {
  if (!thread_.joinable()) return source_->read(into, size);
  if (given_ == current_.size && !current_.is_last) take_next_chunk();
  const std::size_t count = std::min(size, current_.size - given_);
  if (count == 0 && current_.failure) std::rethrow_exception(current_.failure);
  std::copy_n(current_.bytes.data() + given_, count, into);
  given_ += count;
  return count;
}

}  // namespace flavjet
