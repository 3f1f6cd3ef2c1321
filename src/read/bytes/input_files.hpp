#pragma once

#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "read/bytes/program_output.hpp"

namespace flavjet {

struct OpenInput {
  std::unique_ptr<Source> bytes;
  bool is_root = false;  ///< Then the bytes are what flavjet-root makes of it.
};

/// Opens the inputs of a run in turn. With several threads, a compressed file is decompressed on a thread of its own,
/// and so are the starts of the next few. No byte and no error comes sooner or later for that.
class InputFiles {
 public:
  /// "-" is standard input.
  InputFiles(std::vector<std::string> paths, int threads) : paths_(std::move(paths)), threads_(threads) {}

  /// The next input, decompressed. It must not outlive this object. Throws FileError.
  OpenInput open_next();

  /// From any thread: ends a wait for input.
  void interrupt() const { interrupt_.raise(); }

 private:
  OpenInput open(const std::string& path);
  void open_early();

  std::vector<std::string> paths_;
  int threads_;
  std::size_t next_ = 0;
  Interrupt interrupt_;
  std::unique_ptr<Program> root_reader_;
  std::deque<OpenInput> opened_early_;  ///< From `next_` on.
};

}  // namespace flavjet
