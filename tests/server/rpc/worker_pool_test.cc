#include "server/rpc/worker_pool.h"

#include <gmock/gmock.h>
#include <tbb/task_arena.h>

#include <array>
#include <latch>
#include <set>
#include <thread>

namespace frustum::test {
namespace {

void AwaitIdle(const server::WorkerPool& pool) {
  while (pool.busy() != 0) std::this_thread::yield();
}

TEST(WorkerPool, ReservesNoMoreThanItsMostCallsUntilOneEnds) {
  server::WorkerPool pool(1, 2);
  EXPECT_TRUE(pool.Reserve());
  EXPECT_TRUE(pool.Reserve());
  EXPECT_FALSE(pool.Reserve());
  EXPECT_EQ(pool.busy(), 2);
  pool.Start([] {});
  pool.Start([] {});
  AwaitIdle(pool);
  EXPECT_TRUE(pool.Reserve());
}

TEST(WorkerPool, EachJobRunsAtOnceOnAThreadOfItsOwn) {
  std::array<std::thread::id, 3> ids;
  std::latch all_running(ids.size());
  server::WorkerPool pool(1, 3);
  for (std::thread::id& id : ids) {
    ASSERT_TRUE(pool.Reserve());
    pool.Start([&] {
      id = std::this_thread::get_id();
      all_running.arrive_and_wait();
    });
  }
  pool.Join();
  const std::set distinct = {ids[0], ids[1], ids[2], std::this_thread::get_id(), std::thread::id()};
  EXPECT_EQ(distinct.size(), 5U);
}

TEST(WorkerPool, IdleThreadIsUsedAgain) {
  std::array<std::thread::id, 2> ids;
  server::WorkerPool pool(1, 8);
  for (std::thread::id& id : ids) {
    ASSERT_TRUE(pool.Reserve());
    pool.Start([&] { id = std::this_thread::get_id(); });
    AwaitIdle(pool);
  }
  EXPECT_NE(ids[0], std::thread::id());
  EXPECT_EQ(ids[0], ids[1]);
}

TEST(WorkerPool, JobsParallelLoopsHaveThePoolsThreads) {
  int concurrency = 0;
  server::WorkerPool pool(5, 1);
  ASSERT_TRUE(pool.Reserve());
  pool.Start([&] { concurrency = tbb::this_task_arena::max_concurrency(); });
  pool.Join();
  EXPECT_EQ(concurrency, 5);
}

}  // namespace
}  // namespace frustum::test
