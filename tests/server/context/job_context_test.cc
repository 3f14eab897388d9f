#include "server/context/job_context.h"

#include <gtest/gtest.h>

namespace frustum::test {
namespace {

constexpr size_t kOneMib = size_t{1} << 20;

struct ThreeMib {
  static size_t ResidentBytes() { return 3 * kOneMib; }
};

TEST(JobContext, WhatIsDerivedAndFindsNoRoomInTheCacheIsHeldByTheRequest) {
  server::Resources resources({.asset_cache_mib = 4, .request_memory_mib = 4});
  server::JobContext context(resources);
  const auto derive = [&](const char* key) {
    return context.FindOrDerive<ThreeMib>(key, [] { return std::make_shared<ThreeMib>(); });
  };
  const auto cached = derive("test:a");
  EXPECT_EQ(derive("test:a"), cached);
  EXPECT_EQ(resources.memory.used(), 0U);
  const auto held = derive("test:b");
  EXPECT_EQ(resources.memory.used() / kOneMib, 3U);
  EXPECT_THROW(derive("test:c"), server::RequestError);
}

TEST(JobContext, IdleWorkspacesMakeWayForRequests) {
  server::Resources resources({.request_memory_mib = 16});
  auto workspace = resources.workspaces.Take(0);
  workspace->frame.Reset({.width = 512, .height = 512});
  resources.workspaces.GiveBack(std::move(workspace));
  EXPECT_EQ(resources.workspaces.Take(kOneMib / 2)->CapacityBytes(), 0U);
  server::JobContext context(resources);
  context.Hold(8 * kOneMib);
  EXPECT_GE(resources.workspaces.idle_bytes(), kOneMib);
  context.Hold(8 * kOneMib);
  EXPECT_EQ(resources.workspaces.idle_bytes(), 0U);
}

}  // namespace
}  // namespace frustum::test
