#include "client/web/http/work_queue.h"

#include <gtest/gtest.h>

#include <future>

#include "client/web/http/message.h"

namespace frustum::client::web {
namespace {

TEST(WorkQueue, AddressesTakeTurnsAndWorkPastTheLimitIsRefused) {
  std::string order;
  std::promise<void> go;
  {
    WorkQueue queue(/*threads=*/1, /*most_open=*/7);
    queue.Add("first", [&] { go.get_future().wait(); });
    for (const char address : std::string("aaabbc"))
      queue.Add({address}, [&order, address] { order += address; });
    EXPECT_THROW(queue.Add("d", [] {}), HttpError);
    go.set_value();
  }
  EXPECT_EQ(order, "abcaba");
}

}  // namespace
}  // namespace frustum::client::web
