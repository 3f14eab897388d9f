#include "server/rpc/turn.h"

#include <gtest/gtest.h>

#include <thread>

#include "server/request_error.h"

namespace frustum::test {
namespace {

using server::Turn;

struct CallWithTurn {
  explicit CallWithTurn(server::Lanes& lanes) : turn(lanes, {}, pacer, stop.get_token()) {}

  Pacer pacer;
  std::stop_source stop;
  Turn turn;
};

TEST(Turn, PlaceGoesToAWaiterWhenTimeIsUpThoughItsHolderPassesNoCheckpoint) {
  server::Lanes lanes(1);
  CallWithTurn first(lanes);
  CallWithTurn second(lanes);
  const Turn::Clock::time_point before = Turn::Clock::now();
  first.turn.Take();
  const std::jthread waiter([&] { second.turn.Take(); });
  while (lanes.quick.waiting() == 0) std::this_thread::yield();
  first.turn.Review(before + Turn::kQuickTurn / 2);
  EXPECT_EQ(lanes.quick.waiting(), 1U);
  first.turn.Review(Turn::Clock::now() + Turn::kQuickTurn);
  EXPECT_EQ(lanes.quick.waiting(), 0U);
}

TEST(Turn, CallThatHasWorkedLongWaitsInTheSlowLaneAtItsCheckpointUntilStopped) {
  server::Lanes lanes(1);
  ASSERT_TRUE(lanes.slow.Enter({}, {}, {}));
  CallWithTurn call(lanes);
  call.turn.Take();
  std::this_thread::sleep_for(Turn::kLongestQuickTurn);
  call.turn.Review(Turn::Clock::now());
  std::jthread worker([&] { EXPECT_THROW(call.pacer.Check(), server::RequestError); });
  while (lanes.slow.waiting() == 0) std::this_thread::yield();
  const Turn::Clock::duration worked = call.turn.TimeWorked();
  EXPECT_EQ(call.turn.TimeWorked(Turn::Clock::now() + std::chrono::hours(1)), worked);
  call.stop.request_stop();
  worker.join();
  EXPECT_THROW(call.pacer.Check(), server::RequestError);
}

}  // namespace
}  // namespace frustum::test
