#pragma once

#include <condition_variable>
#include <memory>
#include <mutex>
#include <vector>

#include "server/codec/helper_process.h"

namespace frustum::server {

// Helper processes, of which another is started only when all that run are busy. Safe to use from
// many threads.
class HelperPool {
 public:
  HelperPool(const std::filesystem::path& program, int most_processes) {
    for (int i = 0; i < most_processes; ++i)
      idle_.push_back(std::make_unique<HelperProcess>(program));
  }

  // As HelperProcess::Convert.
  ConversionResponse Convert(const ConversionRequest& request, const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    given_back_.wait(lock, stop, [&] { return !idle_.empty(); });
    ThrowIfStopped(stop);
    const auto give_back = [this](HelperProcess* helper) {
      const std::scoped_lock again(mutex_);
      idle_.emplace_back(helper);
      given_back_.notify_all();
    };
    const std::unique_ptr<HelperProcess, decltype(give_back)> helper(idle_.back().release(),
                                                                     give_back);
    idle_.pop_back();
    lock.unlock();
    return helper->Convert(request, stop);
  }

 private:
  std::mutex mutex_;
  std::condition_variable_any given_back_;
  std::vector<std::unique_ptr<HelperProcess>> idle_;  // The most recently used is at the back.
};

}  // namespace frustum::server
