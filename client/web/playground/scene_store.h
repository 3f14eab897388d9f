#pragma once

#include <chrono>
#include <condition_variable>
#include <list>
#include <memory>
#include <mutex>
#include <string>
#include <thread>

#include "client/web/playground/held_scene.h"

namespace frustum::client::web {

struct StoreLimits {
  size_t scenes = 256;
  size_t bytes = size_t{512} << 20;
  std::chrono::milliseconds idle = std::chrono::minutes(15);
};

// The scenes that people have uploaded. It forgets one that has not been used for a while, and the
// least recently used when it is full. Safe to use from many threads.
class SceneStore {
 public:
  explicit SceneStore(const StoreLimits& limits = {});

  // Throws an HttpError if the scene alone is past the limit.
  void Add(std::shared_ptr<const HeldScene> scene);
  // Null if there is none. It counts as a use.
  std::shared_ptr<const HeldScene> Find(const std::string& id);
  void Remove(const std::string& id);

 private:
  using Clock = std::chrono::steady_clock;
  struct Entry {
    std::shared_ptr<const HeldScene> scene;
    Clock::time_point expiry;
  };

  std::list<Entry>::iterator EntryWith(const std::string& id);
  void Erase(std::list<Entry>::iterator entry);
  void ForgetIdleScenes(const std::stop_token& stop);

  const StoreLimits limits_;
  std::mutex mutex_;
  std::list<Entry> entries_;  // The least recently used first.
  size_t bytes_ = 0;
  std::jthread forgetter_;  // Last, so that it ends first.
};

// Whether two ids are the same, in a time that does not tell where they differ.
bool IsSameId(const std::string& a, const std::string& b);

}  // namespace frustum::client::web
