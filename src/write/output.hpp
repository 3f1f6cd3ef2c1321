#pragma once

#include <string>
#include <string_view>

#include "write/compressor.hpp"

namespace flavjet {

/// Where results go. A regular file is written under another name and appears only on commit(), so an older one
/// survives a failed or interrupted run. Standard output, devices and pipes are written as they are.
/// Every failure throws FileError.
class Output {
 public:
  /// "-" is standard output. A suffix such as .gz compresses what is written.
  explicit Output(const std::string& path);
  ~Output();
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  void write(std::string_view text);

  /// Lets whoever reads the other end of a pipe see all that has been written.
  void flush();

  /// For output that is as bulky as the input: a pipe's usual 64 kB is a quarter of an event.
  void widen_pipe() const;

  bool is_terminal() const { return is_terminal_; }
  bool has_written_to_terminal() const { return is_terminal_ && has_written_; }

  /// For a library that opens the file itself. Empty if the output is written in place.
  const std::string& partial_path() const { return partial_; }

  /// Gets everything to the disk. With several outputs, close them all before committing any.
  void close();
  void commit();

 private:
  void open_beside(const std::string& path);
  void drain(Compressor::Then then);
  [[noreturn]] void fail() const;

  std::string name_;
  std::string target_;
  std::string partial_;
  std::string buffer_;
  std::string draining_;
  std::unique_ptr<Compressor> compressor_;
  int descriptor_ = -1;
  bool is_terminal_ = false;
  bool has_written_ = false;
};

/// Whether the path is one of the names of standard output.
bool is_standard_output(const std::string& path);

/// Whether it is a stream, a device or a pipe, and so has no partial file.
bool is_written_in_place(const std::string& path);

/// Sends whatever libraries print to standard output nowhere. Outputs that are already open keep working.
void silence_standard_output();

}  // namespace flavjet
