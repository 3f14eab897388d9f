#include "core/work/checkpoint.h"

#include <gtest/gtest.h>

#include <thread>

namespace frustum::test {
namespace {

TEST(Checkpoint, CallsTheHandlerOnlyWhileItsOwnPacerIsInterrupted) {
  int calls = 0;
  Pacer pacer;
  pacer.SetHandler([&] { ++calls; });
  Pacer::SetForThisThread(&pacer);
  Checkpoint();
  EXPECT_EQ(calls, 0);
  pacer.Interrupt();
  Checkpoint();
  Checkpoint();
  std::thread(Checkpoint).join();
  EXPECT_EQ(calls, 2);
  pacer.Resume();
  Checkpoint();
  EXPECT_EQ(calls, 2);
  Pacer::SetForThisThread(nullptr);
}

}  // namespace
}  // namespace frustum::test
