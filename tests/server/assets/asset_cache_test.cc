#include "server/assets/asset_cache.h"

#include <gtest/gtest.h>

namespace frustum::test {
namespace {

server::Asset GreyTexture(int side) {
  return std::make_shared<const Texture>(side, side, 1, std::vector<uint8_t>(side * side));
}

TEST(AssetCache, DropsTheLeastRecentlyUsed) {
  server::MemoryBudget requests(0);
  server::AssetCache cache(5 * server::ResidentBytes(GreyTexture(64)) / 2, requests);
  cache.Insert("a", GreyTexture(64));
  cache.Insert("b", GreyTexture(64));
  cache.Find("a");
  cache.Insert("c", GreyTexture(64));
  EXPECT_TRUE(cache.Find("a"));
  EXPECT_FALSE(cache.Find("b"));
  EXPECT_TRUE(cache.Find("c"));
}

TEST(AssetCache, AssetLargerThanTheCacheEvictsNothing) {
  server::MemoryBudget requests(0);
  server::AssetCache cache(10'000, requests);
  EXPECT_TRUE(cache.Insert("small", GreyTexture(8)));
  EXPECT_FALSE(cache.Insert("large", GreyTexture(64)));
  EXPECT_TRUE(cache.Find("small"));
}

TEST(AssetCache, AssetInUseOutlastsANewerOneThatIsNot) {
  const server::Asset used = GreyTexture(64);
  server::MemoryBudget requests(SIZE_MAX);
  server::AssetCache cache(2 * server::ResidentBytes(used), requests);
  cache.Insert("used", used);
  cache.Insert("idle", GreyTexture(64));
  EXPECT_TRUE(cache.Insert("new", GreyTexture(64)));
  EXPECT_TRUE(cache.Find("used"));
  EXPECT_FALSE(cache.Find("idle"));
}

TEST(AssetCache, DroppedAssetCountsAgainstRequestsForAsLongAsItLives) {
  std::optional<server::Asset> first = GreyTexture(64);
  const server::Asset second = GreyTexture(64);
  const size_t bytes = server::ResidentBytes(second);
  server::MemoryBudget requests(bytes);
  server::AssetCache cache(bytes, requests);
  EXPECT_TRUE(cache.Insert("first", *first));
  EXPECT_TRUE(cache.Insert("second", second));
  cache.SettleWithRequests();
  EXPECT_EQ(requests.used(), bytes);
  EXPECT_FALSE(cache.Insert("third", GreyTexture(64)));
  first.reset();
  cache.SettleWithRequests();
  EXPECT_EQ(requests.used(), 0U);
  EXPECT_TRUE(cache.Insert("third", GreyTexture(64)));
}

}  // namespace
}  // namespace frustum::test
