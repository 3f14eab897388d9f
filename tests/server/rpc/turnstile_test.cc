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
  return turnstile.Enter({}, {}, stopped.get_token());
}

void AwaitWaiting(const server::Turnstile& turnstile, size_t count) {
  while (turnstile.waiting() != count) std::this_thread::yield();
}

TEST(Turnstile, LetsInAsManyAsItHasPlaces) {
  server::Turnstile turnstile(2);
  EXPECT_TRUE(TryToEnter(turnstile));
  EXPECT_TRUE(TryToEnter(turnstile));
  EXPECT_FALSE(TryToEnter(turnstile));
  turnstile.Leave({});
  EXPECT_TRUE(TryToEnter(turnstile));
  EXPECT_FALSE(TryToEnter(turnstile));
}

TEST(Turnstile, NewcomerCannotTakeAPlaceFromAWaiter) {
  server::Turnstile turnstile(1);
  ASSERT_TRUE(turnstile.Enter({}, {}, {}));
  const std::jthread waiter(
      [&](const std::stop_token& stop) { EXPECT_TRUE(turnstile.Enter({}, {}, stop)); });
  AwaitWaiting(turnstile, 1);
  turnstile.Leave({});
  EXPECT_FALSE(TryToEnter(turnstile));
}

TEST(Turnstile, StoppedWaiterLeavesTheQueueAndUsesUpNoPlace) {
  server::Turnstile turnstile(1);
  ASSERT_TRUE(turnstile.Enter({}, {}, {}));
  std::jthread waiter(
      [&](const std::stop_token& stop) { EXPECT_FALSE(turnstile.Enter({}, {}, stop)); });
  AwaitWaiting(turnstile, 1);
  waiter.request_stop();
  waiter.join();
  EXPECT_EQ(turnstile.waiting(), 0U);
  turnstile.Leave({});
  EXPECT_TRUE(TryToEnter(turnstile));
  EXPECT_FALSE(TryToEnter(turnstile));
}

struct Waiter {
  server::Caller caller;
  std::chrono::milliseconds worked{};
};

// The order in which waiters get the one place, once all are in line.
std::vector<size_t> OrderOf(const std::vector<Waiter>& waiters) {
  server::Turnstile turnstile(1);
  EXPECT_TRUE(turnstile.Enter({}, {}, {}));
  std::vector<size_t> order;  // Guarded by the one place.
  std::vector<std::jthread> threads;
  for (size_t i = 0; i < waiters.size(); ++i) {
    threads.emplace_back([&, i] {
      turnstile.Enter(waiters[i].caller, waiters[i].worked, {});
      order.push_back(i);
      turnstile.Leave(waiters[i].caller);
    });
    AwaitWaiting(turnstile, i + 1);
  }
  turnstile.Leave({});
  threads.clear();
  return order;
}

TEST(Turnstile, OneCallersWaitersEnterInTheOrderInWhichTheyCame) {
  EXPECT_THAT(OrderOf({{}, {}, {}, {}}), testing::ElementsAre(0, 1, 2, 3));
}

TEST(Turnstile, CallThatHasWorkedLessPassesItsCallersOthers) {
  constexpr std::chrono::seconds kLong(3);
  EXPECT_THAT(OrderOf({{{}, kLong}, {{}, kLong}, {}}), testing::ElementsAre(2, 0, 1));
}

TEST(Turnstile, CallsOfAFewTurnsKeepTheirOrder) {
  using std::chrono::milliseconds;
  EXPECT_THAT(OrderOf({{{}, milliseconds(50)}, {{}, milliseconds(10)}, {}}),
              testing::ElementsAre(0, 1, 2));
}

TEST(Turnstile, TokensTakeTurnsAndSoDoTheConnectionsOfEach) {
  const Waiter first = {{{1, 1, 1}}};
  const Waiter same_token = {{{1, 1, 2}}};
  const Waiter other_token = {{{2, 2, 3}}};
  EXPECT_THAT(OrderOf({first, first, first, same_token, other_token, other_token}),
              testing::ElementsAre(0, 4, 3, 5, 1, 2));
}

}  // namespace
}  // namespace frustum::test
