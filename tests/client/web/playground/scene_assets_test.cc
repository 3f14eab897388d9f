#include "client/web/playground/scene_assets.h"

#include <gmock/gmock.h>

namespace frustum::client::web {
namespace {

TEST(SceneAssets, SceneStaysInTheClientUntilItsLastHolderIsGone) {
  Client client("127.0.0.1:1");  // It is never called.
  SceneAssets assets(client);
  auto first = assets.Add({});
  auto second = assets.Add({});
  const std::string name = *first;
  first.reset();
  EXPECT_TRUE(client.FindAsset(name));
  second.reset();
  EXPECT_FALSE(client.FindAsset(name));
}

}  // namespace
}  // namespace frustum::client::web
