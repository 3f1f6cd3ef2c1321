#include "base/ordered_pool.hpp"

#include <system_error>
#include <thread>
#include <vector>

namespace flavjet {

void OrderedPool::run(int threads, const MakeJob& make_job, const std::function<void()>& cancel) {
  OrderedPool pool(threads, make_job, cancel);
  std::vector<std::thread> helpers;
  helpers.reserve(threads);
  try {
    for (int i = 1; i < threads; ++i) helpers.emplace_back([&pool, i] { pool.work(i); });
  } catch (const std::system_error&) {
    // A batch system may allow fewer threads. The result is the same.
  }
  pool.work(0);
  for (std::thread& helper : helpers) helper.join();
  if (pool.failure_) std::rethrow_exception(pool.failure_);
}

void OrderedPool::work(int worker) {
  while (true) {
    std::unique_lock making(making_);
    if (exhausted_ || !wait_for_room()) return;
    const std::int64_t position = made_++;
    Delivery delivery;
    try {
      exhausted_ = true;  // Stays so if make_job_ throws.
      const Job job = make_job_(worker);
      if (!job) return;
      exhausted_ = false;
      making.unlock();
      delivery = job();
    } catch (...) {
      delivery = [failure = std::current_exception()] { std::rethrow_exception(failure); };
    }
    deliver(position, std::move(delivery));
  }
}

bool OrderedPool::wait_for_room() {
  std::unique_lock state(state_);
  room_.wait(state, [this] { return failure_ || made_ - delivered_ < window_; });
  return !failure_;
}

void OrderedPool::deliver(std::int64_t position, Delivery delivery) {
  std::unique_lock state(state_);
  waiting_.emplace(position, std::move(delivery));
  // Only one thread finds the next position waiting, since `delivered_` moves on after its delivery.
  while (!failure_) {
    const auto due = waiting_.extract(delivered_);
    if (due.empty()) return;
    state.unlock();
    std::exception_ptr failure;
    try {
      due.mapped()();
    } catch (...) {
      failure = std::current_exception();
      cancel_();
    }
    state.lock();
    failure_ = std::move(failure);
    ++delivered_;
    room_.notify_all();
  }
}

}  // namespace flavjet
