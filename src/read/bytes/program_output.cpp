#include "read/bytes/program_output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <future>
#include <system_error>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/bytes/limits.hpp"

namespace flavjet {
namespace {

class ProgramOutput : public Program {
 public:
  ProgramOutput(const std::vector<std::string>& command, const std::string& setting, const Interrupt& interrupt)
      : name_(std::filesystem::path(command.front()).filename()), errors_(memfd_create("errors", MFD_CLOEXEC)) {
    std::array<int, 2> pipe{};
    // Unlike a pipe, a socket can be written to with no risk of SIGPIPE.
    if (errors_ < 0 || pipe2(pipe.data(), O_CLOEXEC) != 0 ||
        socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, input_.data()) != 0)
      throw FileError(cannot_run(errno));
    output_ = open_descriptor(pipe[0], interrupt);
    std::promise<pid_t> started;
    std::future<pid_t> pid = started.get_future();
    // The kernel kills the program when the thread that started it ends, so that thread lives as long as it does.
    end_ = std::async(std::launch::async, [this, &command, &setting, to = pipe[1],
                                           started = std::move(started)]() mutable {
             const pid_t child = start(command, setting, to);
             close(to);
             close(input_[1]);
             started.set_value(child);
             // It is not reaped here, so that its number stays its own for kill().
             siginfo_t end{};
             while (child > 0 && waitid(P_PID, child, &end, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
             }
             return end;
           }).share();
    pid_ = pid.get();
    if (pid_ < 0) throw FileError(cannot_run(-pid_));
  }

  ~ProgramOutput() override {
    kill(pid_, SIGKILL);
    end_.wait();
    waitpid(pid_, nullptr, 0);
    close(errors_);
    close(input_[0]);
  }
  ProgramOutput(const ProgramOutput&) = delete;
  ProgramOutput& operator=(const ProgramOutput&) = delete;

  std::size_t read(char* into, std::size_t size) override {
    if (const std::size_t count = output_->read(into, size); count > 0) return count;
    has_ended_ = true;
    const siginfo_t& end = end_.get();
    const bool was_killed = end.si_code == CLD_KILLED || end.si_code == CLD_DUMPED;
    if (!was_killed && end.si_status == 0) return 0;
    std::vector<std::string> said = error_lines();
    const std::string cause =
        fmt::format("{} {} {}", name_, was_killed ? "was ended by signal" : "failed with exit status", end.si_status);
    const std::string own = name_ + ": error: ";
    if (!was_killed && said.size() == 1 && said.front().starts_with(own))
      throw FileError(said.front().substr(own.size()));
    FileError error(said.empty() ? cause : cause + ", and said:");
    error.details = std::move(said);
    throw error;
  }

  bool paused() override { return output_->paused(); }
  void tell(std::string_view text) override { send(input_[0], text.data(), text.size(), MSG_NOSIGNAL); }
  bool has_ended() const override { return has_ended_; }

 private:
  /// Gives the program's number, or minus the error's.
  pid_t start(const std::vector<std::string>& command, const std::string& setting, int output) const {
    std::vector<char*> words(command.size() + 1);
    for (std::size_t i = 0; i < command.size(); ++i) words[i] = const_cast<char*>(command[i].c_str());
    std::vector<char*> settings{const_cast<char*>(setting.c_str())};
    for (char** one = environ; *one != nullptr; ++one) settings.push_back(*one);
    settings.push_back(nullptr);
    const pid_t parent = getpid();
    const pid_t child = fork();
    if (child != 0) return child < 0 ? -errno : child;
    constexpr int cannot_execute = 126;
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent && dup2(input_[1], STDIN_FILENO) >= 0 &&
        dup2(output, STDOUT_FILENO) >= 0 && dup2(errors_, STDERR_FILENO) >= 0) {
      execve(words.front(), words.data(), settings.data());
    }
    _exit(cannot_execute);
  }

  std::string cannot_run(int error) const {
    return fmt::format("cannot run {}: {}", name_, std::generic_category().message(error));
  }

  std::vector<std::string> error_lines() const {
    const off_t size = lseek(errors_, 0, SEEK_END);
    std::string text(std::clamp<off_t>(size, 0, mebibyte), '\0');
    const off_t left_out = size - std::ssize(text);
    text.resize(std::max<ssize_t>(pread(errors_, text.data(), text.size(), left_out), 0));
    std::vector<std::string> lines;
    if (left_out > 0) lines.push_back(fmt::format("({} bytes before these are left out)", left_out));
    for (const std::string_view line : split(text, '\n')) {
      if (!trim(line).empty()) lines.emplace_back(line);
    }
    return lines;
  }

  std::string name_;
  int errors_;
  std::array<int, 2> input_{-1, -1};  ///< Our end, and the program's.
  std::unique_ptr<Source> output_;
  bool has_ended_ = false;
  pid_t pid_ = 0;
  std::shared_future<siginfo_t> end_;
};

}  // namespace

std::optional<std::string> find_program(const std::string& name) {
  const char* const path = std::getenv("PATH");
  for (const std::string_view folder : split(path == nullptr ? "" : path, ':')) {
    const std::filesystem::path program = std::filesystem::path(folder) / name;
    std::error_code error;
    if (!folder.empty() && std::filesystem::is_regular_file(program, error) && access(program.c_str(), X_OK) == 0)
      return program;
  }
  return std::nullopt;
}

std::unique_ptr<Program> start_program(const std::vector<std::string>& command, const std::string& setting,
                                       const Interrupt& interrupt) {
  return std::make_unique<ProgramOutput>(command, setting, interrupt);
}

}  // namespace flavjet
