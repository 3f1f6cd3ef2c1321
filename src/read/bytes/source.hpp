#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>

namespace flavjet {

/// A stream of bytes. read() throws InputError if the stream is cut short and FileError if it is corrupt, in both
/// cases only after it has given all the bytes that it could.
class Source {
 public:
  virtual ~Source() = default;

  /// Waits for at least one byte. Returns 0 at the end.
  virtual std::size_t read(char* into, std::size_t size) = 0;

  /// Whether the producer has gone quiet, so that read() may wait long.
  virtual bool paused() = 0;
};

/// Lets one thread end another's wait for input.
class Interrupt {
 public:
  Interrupt();
  ~Interrupt();
  Interrupt(const Interrupt&) = delete;
  Interrupt& operator=(const Interrupt&) = delete;

  void raise() const;
  int descriptor() const { return pipe_[0]; }

 private:
  std::array<int, 2> pipe_{-1, -1};
};

/// "-" is standard input. Throws FileError.
std::unique_ptr<Source> open_file(const std::string& path, const Interrupt& interrupt);

/// The same for one that is open, which it takes over.
std::unique_ptr<Source> open_descriptor(int descriptor, const Interrupt& interrupt);

/// A source whose first bytes can be looked at before they are read.
class PeekableSource : public Source {
 public:
  /// Gives `start`, then all of `rest` if there is one.
  explicit PeekableSource(std::unique_ptr<Source> rest, std::string start = {})
      : rest_(std::move(rest)), start_(std::move(start)) {}

  /// At least `size` bytes, unless the stream ends or breaks before that.
  std::string_view peek(std::size_t size);

  std::size_t read(char* into, std::size_t size) override;
  bool paused() override { return given_ == start_.size() && rest_ && rest_->paused(); }

 private:
  std::unique_ptr<Source> rest_;
  std::string start_;
  std::size_t given_ = 0;
  std::exception_ptr failure_;
};

}  // namespace flavjet
