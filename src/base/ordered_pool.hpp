#pragma once

#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <mutex>

namespace flavjet {

/// Runs jobs on several threads and delivers their results in the order in which the jobs were made.
/// Each thread makes a job, does it while its data is still in the cache, and delivers whatever is due.
class OrderedPool {
 public:
  using Delivery = std::function<void()>;
  using Job = std::function<Delivery()>;
  using MakeJob = std::function<Job(int worker)>;  ///< Workers count from 0.

  /// `make_job` and the deliveries each run one at a time. An empty job ends the run.
  /// The first exception in the jobs' order ends it too: `cancel` must then wake a `make_job` that is waiting.
  static void run(
      int threads, const MakeJob& make_job, const std::function<void()>& cancel = [] {});

 private:
  OrderedPool(int threads, const MakeJob& make_job, const std::function<void()>& cancel)
      : window_(2 * threads + 2), make_job_(make_job), cancel_(cancel) {}

  void work(int worker);
  bool wait_for_room();
  void deliver(std::int64_t position, Delivery delivery);

  std::int64_t window_;  ///< Jobs made and not yet delivered, at most. It bounds the memory.
  const MakeJob& make_job_;
  const std::function<void()>& cancel_;

  std::mutex making_;
  std::int64_t made_ = 0;
  bool exhausted_ = false;

  std::mutex state_;
  std::condition_variable room_;
  std::map<std::int64_t, Delivery> waiting_;
  std::int64_t delivered_ = 0;
  std::exception_ptr failure_;
};

}  // namespace flavjet
