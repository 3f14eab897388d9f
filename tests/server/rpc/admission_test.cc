#include "server/rpc/admission.h"

#include <gmock/gmock.h>

#include <deque>
#include <future>

namespace frustum::test {
namespace {

using server::Admission;
using testing::ElementsAre;

// Calls, numbered in the order in which they ask for a seat.
struct Calls {
  bool Enter(size_t token, size_t connection, size_t bytes = 0, int idle_seconds = 0) {
    tenants.push_back({.caller = {{token, token, 100 * token + connection}},
                       .held_bytes = [=] { return bytes; },
                       .idle_time = [=] { return std::chrono::seconds(idle_seconds); },
                       .displace =
                           [this, number = tenants.size()] {
                             displaced.push_back(number);
                             leaving.push_back(std::async(
                                 std::launch::async,
                                 [this, tenant = &tenants[number]] { admission.Leave(*tenant); }));
                           }});
    return admission.Enter(tenants.back());
  }

  Admission admission;
  std::deque<Admission::Tenant> tenants;
  std::vector<size_t> displaced;
  std::vector<std::future<void>> leaving;
};

TEST(Admission, OneCallerMayFillTheServerUntilAnotherWantsItsHalf) {
  Calls calls{Admission(4)};
  for (int i = 0; i < 4; ++i) EXPECT_TRUE(calls.Enter(1, 1));
  EXPECT_FALSE(calls.Enter(1, 1));
  EXPECT_TRUE(calls.Enter(1, 2));
  EXPECT_TRUE(calls.Enter(1, 2));
  EXPECT_FALSE(calls.Enter(1, 2));
  EXPECT_FALSE(calls.Enter(1, 1));
  EXPECT_THAT(calls.displaced, ElementsAre(3, 2));
}

TEST(Admission, CallerKeepsItsOnlyCall) {
  Calls calls{Admission(2)};
  EXPECT_TRUE(calls.Enter(1, 1));
  EXPECT_TRUE(calls.Enter(1, 2));
  EXPECT_FALSE(calls.Enter(1, 3));
}

TEST(Admission, MoreConnectionsGiveATokenNoLargerShare) {
  Calls calls{Admission(4)};
  for (size_t connection = 0; connection < 4; ++connection) EXPECT_TRUE(calls.Enter(1, connection));
  EXPECT_TRUE(calls.Enter(2, 0));
  EXPECT_TRUE(calls.Enter(2, 0));
  EXPECT_FALSE(calls.Enter(1, 9));
}

TEST(Admission, CallThatNobodyReadsGoesBeforeTheNewest) {
  Calls calls{Admission(3)};
  for (const int idle_seconds : {2, 9, 0}) EXPECT_TRUE(calls.Enter(1, 1, 0, idle_seconds));
  EXPECT_TRUE(calls.Enter(1, 2));
  EXPECT_THAT(calls.displaced, ElementsAre(1));
}

TEST(Admission, MemoryIsTakenOnlyFromACallerThatThenStillHasAsMuch) {
  Calls calls{Admission(9)};
  for (int i = 0; i < 3; ++i) EXPECT_TRUE(calls.Enter(1, 1, 100));
  EXPECT_TRUE(calls.Enter(1, 2, 50));
  calls.admission.MakeRoomInMemory(calls.tenants[0], 1);
  calls.admission.MakeRoomInMemory(calls.tenants[3], 151);
  EXPECT_THAT(calls.displaced, ElementsAre());
  calls.admission.MakeRoomInMemory(calls.tenants[3], 150);
  EXPECT_THAT(calls.displaced, ElementsAre(2));
}

}  // namespace
}  // namespace frustum::test
