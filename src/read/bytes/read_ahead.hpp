#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <vector>

#include "read/bytes/source.hpp"

namespace flavjet {

/// Reads a source on a thread of its own. It gives the same bytes, and then the same failure, as the source would.
class ReadAhead : public Source {
 public:
  /// The source must never wait for a producer. The thread starts at once, and gets up to `head_start` bytes ahead of
  /// the first read(); after that it keeps only a short lead.
  ReadAhead(std::unique_ptr<Source> source, std::size_t head_start);
  ~ReadAhead() override;
  ReadAhead(const ReadAhead&) = delete;
  ReadAhead& operator=(const ReadAhead&) = delete;

  std::size_t read(char* into, std::size_t size) override;
  bool paused() override { return false; }

 private:
  struct Chunk {
    std::vector<char> bytes;
    std::size_t size = 0;
    bool is_last = false;
    std::exception_ptr failure;  ///< Comes after the bytes.
  };

  void produce();
  void fill(Chunk& chunk);
  void take_next_chunk();

  std::unique_ptr<Source> source_;
  Chunk current_;
  std::size_t given_ = 0;  ///< Of the current chunk.

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Chunk> ready_;
  std::vector<Chunk> spare_;
  std::size_t most_ready_;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace flavjet
