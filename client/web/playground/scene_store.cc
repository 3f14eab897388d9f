#include "client/web/playground/scene_store.h"

#include <fmt/format.h>
#include <openssl/crypto.h>

#include <algorithm>

namespace frustum::client::web {

bool IsSameId(const std::string& a, const std::string& b) {
  return a.size() == b.size() && CRYPTO_memcmp(a.data(), b.data(), a.size()) == 0;
}

SceneStore::SceneStore(const StoreLimits& limits)
    : limits_(limits),
      forgetter_([this](const std::stop_token& stop) { ForgetIdleScenes(stop); }) {}

void SceneStore::Add(std::shared_ptr<const HeldScene> scene) {
  if (scene->bytes > limits_.bytes) {
    throw HttpError(413,
                    fmt::format("the scene takes {} MiB, and the playground holds at most {}",
                                scene->bytes >> 20, limits_.bytes >> 20),
                    "file");
  }
  const std::scoped_lock lock(mutex_);
  while (entries_.size() >= limits_.scenes || bytes_ + scene->bytes > limits_.bytes)
    Erase(entries_.begin());
  bytes_ += scene->bytes;
  entries_.push_back({std::move(scene), Clock::now() + limits_.idle});
}

std::shared_ptr<const HeldScene> SceneStore::Find(const std::string& id) {
  const std::scoped_lock lock(mutex_);
  const auto entry = EntryWith(id);
  if (entry == entries_.end()) return nullptr;
  entry->expiry = Clock::now() + limits_.idle;
  entries_.splice(entries_.end(), entries_, entry);
  return entry->scene;
}

void SceneStore::Remove(const std::string& id) {
  const std::scoped_lock lock(mutex_);
  if (const auto entry = EntryWith(id); entry != entries_.end()) Erase(entry);
}

std::list<SceneStore::Entry>::iterator SceneStore::EntryWith(const std::string& id) {
  return std::ranges::find_if(entries_,
                              [&](const Entry& entry) { return IsSameId(entry.scene->id, id); });
}

void SceneStore::Erase(std::list<Entry>::iterator entry) {
  bytes_ -= entry->scene->bytes;
  entries_.erase(entry);
}

// Nothing that is added or used can expire before the time that this is already waiting for.
void SceneStore::ForgetIdleScenes(const std::stop_token& stop) {
  std::condition_variable_any only_stopped;
  std::unique_lock lock(mutex_);
  while (!stop.stop_requested()) {
    while (!entries_.empty() && entries_.front().expiry <= Clock::now()) Erase(entries_.begin());
    const auto next = entries_.empty() ? Clock::now() + limits_.idle : entries_.front().expiry;
    only_stopped.wait_until(lock, stop, next, [] { return false; });
  }
}

}  // namespace frustum::client::web
