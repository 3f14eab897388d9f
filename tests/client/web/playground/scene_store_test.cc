#include "client/web/playground/scene_store.h"

#include <gmock/gmock.h>

#include <future>

namespace frustum::client::web {
namespace {

std::shared_ptr<const HeldScene> SceneOfSize(const std::string& id, size_t bytes) {
  return std::make_shared<HeldScene>(HeldScene{.id = id, .bytes = bytes});
}

TEST(SceneStore, LeastRecentlyUsedMakesRoom) {
  for (const StoreLimits& limits : {StoreLimits{.scenes = 2}, StoreLimits{.bytes = 100}}) {
    SceneStore store(limits);
    store.Add(SceneOfSize("a", 40));
    store.Add(SceneOfSize("b", 40));
    ASSERT_TRUE(store.Find("a"));
    store.Add(SceneOfSize("c", 60));
    EXPECT_TRUE(store.Find("a"));
    EXPECT_FALSE(store.Find("b"));
    EXPECT_TRUE(store.Find("c"));
  }
}

TEST(SceneStore, SceneThatCanNeverFitIsRefusedAndPushesNothingOut) {
  SceneStore store({.bytes = 100});
  store.Add(SceneOfSize("a", 40));
  EXPECT_THROW(store.Add(SceneOfSize("b", 101)), HttpError);
  EXPECT_TRUE(store.Find("a"));
}

TEST(SceneStore, RemovedSceneGivesItsRoomBack) {
  SceneStore store({.bytes = 100});
  store.Add(SceneOfSize("a", 40));
  store.Add(SceneOfSize("b", 60));
  store.Remove("b");
  store.Add(SceneOfSize("c", 60));
  EXPECT_TRUE(store.Find("a"));
  EXPECT_FALSE(store.Find("b"));
}

TEST(SceneStore, OnlyTheWholeIdFindsAScene) {
  SceneStore store;
  store.Add(SceneOfSize("abcd", 1));
  for (const char* id : {"", "abc", "abce", "abcde"}) EXPECT_FALSE(store.Find(id)) << id;
}

TEST(SceneStore, IdleSceneIsFreedThoughNobodyCalls) {
  std::promise<void> freed;
  SceneStore store({.idle = std::chrono::milliseconds(5)});
  const HeldScene scene = {.id = "a"};
  store.Add({&scene, [&](const HeldScene*) { freed.set_value(); }});
  freed.get_future().wait();
  EXPECT_FALSE(store.Find("a"));
}

}  // namespace
}  // namespace frustum::client::web
