#include "waiting.hpp"

#include <nanobind/nanobind.h>
#include <unistd.h>

#include <chrono>
#include <future>
#include <list>

namespace flavjet::python {
namespace {

using namespace std::chrono_literals;

struct Task {
  std::shared_ptr<void> inputs;  ///< They hold Python's objects, so a task is dropped only with the GIL.
  std::atomic<bool> stop = false;
  std::future<void> done{};
};

/// Once the interpreter is exiting, it ends a daemon thread that asks for the GIL by unwinding that thread's stack.
/// That would abort the process, so such a thread sleeps until the process has gone.
void take_gil(PyThreadState* state) {
  try {
    PyEval_RestoreThread(state);
  } catch (...) {
    while (true) pause();
  }
}

}  // namespace

void run_interruptibly(std::function<void(const std::atomic<bool>& stop)> work, std::shared_ptr<void> inputs) {
  static std::list<Task> abandoned;
  abandoned.remove_if([](const Task& task) { return task.done.wait_for(0s) == std::future_status::ready; });

  std::list<Task> own(1);
  Task& task = own.front();
  task.inputs = std::move(inputs);
  // Where no thread is to be had, the work is deferred, and done by wait().
  task.done = std::async(std::launch::async | std::launch::deferred, std::move(work), std::cref(task.stop));
  while (true) {
    PyThreadState* const state = PyEval_SaveThread();
    const std::future_status status = task.done.wait_for(50ms);
    if (status == std::future_status::deferred) task.done.wait();
    take_gil(state);
    if (status != std::future_status::timeout) return task.done.get();
    if (PyErr_CheckSignals() == 0) continue;
    task.stop = true;
    abandoned.splice(abandoned.end(), own);
    throw nanobind::python_error();
  }
}

}  // namespace flavjet::python
