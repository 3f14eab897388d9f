#include "server/assets/asset_cache.h"

#include <gtest/gtest.h>

namespace frustum::test {
namespace {

server::Asset GreyTexture(int side) {
  return std::make_shared<const Texture>(side, side, 1, std::vector<uint8_t>(side * side));
}

TEST(AssetCache, DropsTheLeastRecentlyUsed) {
  const server::Asset asset = GreyTexture(64);
  server::AssetCache cache(5 * server::ResidentBytes(asset) / 2);
  cache.Insert("a", asset);
  cache.Insert("b", asset);
  cache.Find("a");
  cache.Insert("c", asset);
  EXPECT_TRUE(cache.Find("a"));
  EXPECT_FALSE(cache.Find("b"));
  EXPECT_TRUE(cache.Find("c"));
}

TEST(AssetCache, AssetLargerThanTheCacheEvictsNothing) {
  server::AssetCache cache(10'000);
  EXPECT_TRUE(cache.Insert("small", GreyTexture(8)));
  EXPECT_FALSE(cache.Insert("large", GreyTexture(64)));
  EXPECT_TRUE(cache.Find("small"));
}

}  // namespace
}  // namespace frustum::test
