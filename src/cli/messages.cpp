#include "cli/messages.hpp"

#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "base/names.hpp"
#include "crosscheck/fastjet_adapter.hpp"

namespace flavjet {
namespace {

using namespace std::chrono_literals;

/// A standard error that cannot be written is no reason to stop.
void to_stderr(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

Messages::Messages(const Arguments& arguments)
    : quiet_(arguments.has("quiet")),
      on_terminal_(isatty(STDERR_FILENO) != 0),
      next_progress_(std::chrono::steady_clock::now() + 2s) {}

void Messages::banner() const {
  const char* const hidden = std::getenv("FLAVJET_QUIET");
  if (!quiet_ && (hidden == nullptr || *hidden == '\0' || std::string_view(hidden) == "0")) to_stderr(fastjet_banner());
}

void Messages::warn(const std::string& text) {
  if (!quiet_) report("warning: " + text);
}

void Messages::report(const std::string& text) {
  clear_progress();
  to_stderr("flavjet: " + printable(text) + '\n');
}

void Messages::progress(const std::function<std::string()>& describe) {
  if (quiet_ || !on_terminal_ || std::chrono::steady_clock::now() < next_progress_) return;
  next_progress_ = std::chrono::steady_clock::now() + 250ms;
  progress_shown_ = true;
  to_stderr("\x1b[Kflavjet: " + describe() + '\r');
}

void Messages::clear_progress() {
  if (progress_shown_) to_stderr("\x1b[K");
  progress_shown_ = false;
}

void print_error(const std::vector<std::string_view>& lines) {
  std::string text = "flavjet: error: ";
  for (const std::string_view line : lines) text += printable(line) + '\n';
  to_stderr(text);
}

}  // namespace flavjet
