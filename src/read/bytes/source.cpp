#include "read/bytes/source.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "base/error.hpp"
#include "read/bytes/limits.hpp"

namespace flavjet {
namespace {

[[noreturn]] void fail(const std::string& action) {
  throw FileError(action + ": " + std::generic_category().message(errno));
}

class FileSource : public Source {
 public:
  FileSource(int descriptor, const Interrupt& interrupt) : descriptor_(descriptor), interrupt_(interrupt) {
    struct stat status {};
    if (descriptor_ < 0 || fstat(descriptor_, &status) != 0) fail("cannot open");
    regular_ = S_ISREG(status.st_mode);
#ifdef F_SETPIPE_SZ
    // A wider pipe lets the producer run ahead; failing to get one costs only speed.
    if (S_ISFIFO(status.st_mode)) fcntl(descriptor_, F_SETPIPE_SZ, static_cast<int>(mebibyte));
#endif
  }
  ~FileSource() override { close(descriptor_); }
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;

  std::size_t read(char* into, std::size_t size) override {
    constexpr int forever = -1;
    while (true) {
      if (!ready_within(forever)) continue;
      const ssize_t count = ::read(descriptor_, into, size);
      if (count >= 0) return static_cast<std::size_t>(count);
      if (errno != EINTR && errno != EAGAIN) fail("cannot read");
    }
  }

  bool paused() override {
    constexpr int milliseconds = 5;
    return !ready_within(milliseconds);
  }

 private:
  bool ready_within(int milliseconds) const {
    if (regular_) return true;
    std::array<pollfd, 2> watched{{{descriptor_, POLLIN, 0}, {interrupt_.descriptor(), POLLIN, 0}}};
    if (poll(watched.data(), watched.size(), milliseconds) < 0 && errno != EINTR) fail("cannot read");
    if (watched[1].revents != 0) throw FileError("interrupted");
    return watched[0].revents != 0;
  }

  int descriptor_;
  bool regular_ = false;
  const Interrupt& interrupt_;
};

}  // namespace

Interrupt::Interrupt() {
  if (pipe(pipe_.data()) != 0) fail("cannot make a pipe");
}

Interrupt::~Interrupt() {
  for (const int end : pipe_) close(end);
}

void Interrupt::raise() const { [[maybe_unused]] const ssize_t count = write(pipe_[1], "!", 1); }

std::unique_ptr<Source> open_file(const std::string& path, const Interrupt& interrupt) {
  return open_descriptor(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC), interrupt);
}

std::unique_ptr<Source> open_descriptor(int descriptor, const Interrupt& interrupt) {
  return std::make_unique<FileSource>(descriptor, interrupt);
}

std::string_view PeekableSource::peek(std::size_t size) {
  std::array<char, 4096> chunk{};
  try {
    while (start_.size() < size && rest_) {
      const std::size_t count = rest_->read(chunk.data(), chunk.size());
      if (count == 0) rest_.reset();
      start_.append(chunk.data(), count);
    }
  } catch (const std::runtime_error&) {
    failure_ = std::current_exception();
    rest_.reset();
  }
  return start_;
}

std::size_t PeekableSource::read(char* into, std::size_t size) {
  if (given_ < start_.size()) {
    const std::size_t count = start_.copy(into, size, given_);
    given_ += count;
    return count;
  }
  if (failure_) std::rethrow_exception(failure_);
  return rest_ ? rest_->read(into, size) : 0;
}

}  // namespace flavjet
