#include "write/output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <utility>

#include "base/error.hpp"
#include "write/file_name.hpp"

namespace flavjet {
namespace {

std::array<std::atomic<const char*>, 8> partial_files;

void remove_partial_files_and_die(int signal_number) {
  for (const auto& file : partial_files) {
    if (const char* path = file.load()) unlink(path);
  }
  std::signal(signal_number, SIG_DFL);
  std::raise(signal_number);
}

void replace_partial_file(const char* old_path, const char* new_path) {
  for (auto& file : partial_files) {
    if (const char* expected = old_path; file.compare_exchange_strong(expected, new_path)) return;
  }
}

void clean_up_on_signals() {
  for (const int signal_number : {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU, SIGABRT}) {
    // nohup and its like have chosen to ignore some.
    if (std::signal(signal_number, remove_partial_files_and_die) == SIG_IGN) std::signal(signal_number, SIG_IGN);
  }
}

/// A link stays a link, even one to a file that does not exist yet.
std::filesystem::path through_links(std::filesystem::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && std::filesystem::is_symlink(path, error); ++hops) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

/// Only root may give a file away, and only a group's members may give one to the group.
void copy_permissions(const struct stat& from, int descriptor) {
  for (const uid_t owner : {from.st_uid, geteuid()}) {
    if (fchown(descriptor, owner, from.st_gid) == 0) break;
  }
  fchmod(descriptor, from.st_mode & 07777U);
}

}  // namespace

bool is_standard_output(const std::string& path) {
  return path == "-" || path == "/dev/stdout" || path == "/dev/fd/1" || path == "/proc/self/fd/1";
}

bool is_written_in_place(const std::string& path) {
  if (is_standard_output(path) || path == "/dev/stderr") return true;
  struct stat status {};
  return stat(path.c_str(), &status) == 0 &&
         (!S_ISREG(status.st_mode) || path.starts_with("/dev/fd/") || path.starts_with("/proc/"));
}

Output::Output(const std::string& path)
    : name_(path == "-" ? "standard output" : path),
      compressor_(make_compressor(FileName(path).compression.value_or(Compression::none))) {
  std::signal(SIGXFSZ, SIG_IGN);  // So that a file size limit is an error with a message.
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (is_standard_output(path) || path == "/dev/stderr") {
    descriptor_ = dup(path == "/dev/stderr" ? STDERR_FILENO : STDOUT_FILENO);
  } else if (is_written_in_place(path)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    open_beside(path);
    if (exists && descriptor_ >= 0) copy_permissions(status, descriptor_);
  }
  if (descriptor_ < 0) fail();
  is_terminal_ = isatty(descriptor_) != 0;
}

void Output::widen_pipe() const {
#ifdef F_SETPIPE_SZ
  fcntl(descriptor_, F_SETPIPE_SZ, 1 << 20);  // Anything but a pipe refuses.
#endif
}

void Output::open_beside(const std::string& path) {
  clean_up_on_signals();
  const std::filesystem::path target = through_links(path);
  target_ = target;
  // Jobs on other machines may share the folder and the process id.
  for (int attempt = 0; descriptor_ < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
    partial_ = target.parent_path() / fmt::format(".flavjet-{}-{}.partial", getpid(), attempt);
    descriptor_ = open(partial_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  }
  if (descriptor_ >= 0) replace_partial_file(nullptr, partial_.c_str());
}

Output::~Output() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (partial_.empty()) return;
  unlink(partial_.c_str());
  replace_partial_file(partial_.c_str(), nullptr);
}

void Output::fail() const {
  throw FileError(fmt::format("cannot write {}: {}", name_, std::generic_category().message(errno)));
}

void Output::write(std::string_view text) {
  constexpr std::size_t full = 1U << 16U;
  buffer_ += text;
  has_written_ = true;
  if (buffer_.size() >= full) drain(Compressor::Then::go_on);
}

void Output::flush() {
  // Nobody waits for a partial file, and its compressed bytes should not depend on when the input paused.
  if (!compressor_ || partial_.empty()) drain(Compressor::Then::flush);
}

void Output::drain(Compressor::Then then) {
  // The two take turns, so that neither is allocated again.
  std::swap(buffer_, draining_);
  buffer_.clear();
  if (compressor_) draining_ = compressor_->compress(draining_, then);
  for (std::string_view left = draining_; !left.empty();) {
    const ssize_t count = ::write(descriptor_, left.data(), left.size());
    if (count >= 0) {
      left.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EPIPE) {
      remove_partial_files_and_die(SIGPIPE);  // The reader has had enough, and the parent had us ignore the signal.
      fail();
    } else if (errno != EINTR) {
      fail();
    }
  }
}

void Output::close() {
  if (descriptor_ < 0) return;
  drain(Compressor::Then::finish);
  if (!partial_.empty() && fsync(descriptor_) != 0 && errno != EINVAL) fail();
  if (::close(std::exchange(descriptor_, -1)) != 0) fail();
}

void Output::commit() {
  close();
  if (partial_.empty()) return;
  if (rename(partial_.c_str(), target_.c_str()) != 0) fail();
  replace_partial_file(partial_.c_str(), nullptr);
  partial_.clear();
}

void silence_standard_output() {
  const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
  dup2(nowhere, STDOUT_FILENO);
  ::close(nowhere);
}

}  // namespace flavjet
