#include "server/rpc/turnstile.h"

#include <gmock/gmock.h>

#include <thread>
#include <vector>

namespace frustum::test {
namespace {

// Takes a place if one is free, and never waits.
bool TryToEnter(server::Turnstile& turnstile) {
  std::stop_source stopped;
  stopped.request_stop();
  return turnstile.Enter(stopped.get_token());
}

void AwaitWaiting(const server::Turnstile& turnstile, size_t count) {
  while (turnstile.waiting() != count) std::this_thread::yield();
}

TEST(Turnstile, LetsInAsManyAsItHasPlaces) {
  server::Turnstile turnstile(2);
  EXPECT_TRUE(TryToEnter(turnstile));
  EXPECT_TRUE(TryToEnter(turnstile));
  EXPECT_FALSE(TryToEnter(turnstile));
  turnstile.Leave();
  EXPECT_TRUE(TryToEnter(turnstile));
  EXPECT_FALSE(TryToEnter(turnstile));
}

TEST(Turnstile, WaitersEnterInTheOrderInWhichTheyCame) {
  server::Turnstile turnstile(1);
  ASSERT_TRUE(turnstile.Enter({}));
  std::vector<int> order;  // Guarded by the one place.
  std::vector<std::jthread> threads;
  for (int i = 0; i < 5; ++i) {
    threads.emplace_back([&, i] {
      turnstile.Enter({});
      order.push_back(i);
      turnstile.Leave();
    });
    AwaitWaiting(turnstile, i + 1);
  }
  turnstile.Leave();
  threads.clear();
  EXPECT_THAT(order, testing::ElementsAre(0, 1, 2, 3, 4));
}

TEST(Turnstile, NewcomerCannotTakeAPlaceFromAWaiter) {
  server::Turnstile turnstile(1);
  ASSERT_TRUE(turnstile.Enter({}));
  const std::jthread waiter(
      [&](const std::stop_token& stop) { EXPECT_TRUE(turnstile.Enter(stop)); });
  AwaitWaiting(turnstile, 1);
  turnstile.Leave();
  EXPECT_FALSE(TryToEnter(turnstile));
}

TEST(Turnstile, StoppedWaiterLeavesTheQueueAndUsesUpNoPlace) {
  server::Turnstile turnstile(1);
  ASSERT_TRUE(turnstile.Enter({}));
  std::jthread waiter([&](const std::stop_token& stop) { EXPECT_FALSE(turnstile.Enter(stop)); });
  AwaitWaiting(turnstile, 1);
  waiter.request_stop();
  waiter.join();
  EXPECT_EQ(turnstile.waiting(), 0U);
  turnstile.Leave();
  EXPECT_TRUE(TryToEnter(turnstile));
  EXPECT_FALSE(TryToEnter(turnstile));
}

}  // namespace
}  // namespace frustum::test
