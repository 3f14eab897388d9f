#include "client/web/http/rate_limit.h"

#include <gtest/gtest.h>

#include "client/web/http/message.h"

namespace frustum::client::web {
namespace {

using namespace std::chrono_literals;

TEST(RateLimit, MinutesWorthMayComeAtOnceAndThenItDrips) {
  RateLimit limit(6);
  const RateLimit::Clock::time_point start(1h);
  for (int i = 0; i < 6; ++i) limit.Take("a", start);
  EXPECT_THROW(limit.Take("a", start + 9s), HttpError);
  EXPECT_NO_THROW(limit.Take("b", start + 9s));
  EXPECT_NO_THROW(limit.Take("a", start + 10s));
  EXPECT_THROW(limit.Take("a", start + 10s), HttpError);
}

TEST(RateLimit, QuietAddressesAreForgotten) {
  RateLimit limit(6);
  const RateLimit::Clock::time_point start(1h);
  for (int i = 0; i < 100; ++i) limit.Take(std::to_string(i), start);
  limit.Take("late", start + 2min);
  EXPECT_EQ(limit.addresses(), 1);
}

}  // namespace
}  // namespace frustum::client::web
