#pragma once

#include <atomic>
#include <functional>
#include <memory>

namespace flavjet::python {

/// Runs `work` on another thread, and waits for it without the GIL. If one of Python's signal handlers raises, as for
/// Ctrl-C, this throws at once and sets the flag that `work` is given. `inputs` are then kept until `work` has ended.
void run_interruptibly(std::function<void(const std::atomic<bool>& stop)> work, std::shared_ptr<void> inputs);

}  // namespace flavjet::python
