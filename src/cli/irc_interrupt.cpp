#include "cli/irc_interrupt.hpp"

#include <atomic>
#include <csignal>

namespace flavjet {
namespace {

std::atomic<bool> interrupted = false;

}  // namespace

void catch_interrupt() {
  // A shell has its background jobs ignore it.
  if (std::signal(SIGINT, [](int) { interrupted = true; }) == SIG_IGN) std::signal(SIGINT, SIG_IGN);
}

bool was_interrupted() { return interrupted; }

void pass_on_interrupt() {
  if (!interrupted) return;
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

}  // namespace flavjet
