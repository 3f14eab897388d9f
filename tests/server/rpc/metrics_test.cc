#include "server/rpc/metrics.h"

#include <gmock/gmock.h>

#include <atomic>

#include "tests/support/metrics_page.h"

namespace frustum::test {
namespace {

auto HasLine(const std::string& line) { return testing::HasSubstr("\n" + line + "\n"); }

TEST(Metrics, CallsAreCountedByMethodAndCodeAndTheirTimesByBucket) {
  server::Metrics metrics;
  const int port = metrics.Listen("127.0.0.1:0");
  metrics.CountCall("Render", "OK", 0.25, 0.125);
  metrics.CountCall("Render", "OK", 2, 0);
  metrics.CountCall("Render", "NOT_FOUND", 0.5, 0.25);
  const std::string page = MetricsPage(port);
  EXPECT_THAT(page, HasLine(R"(frustum_calls_total{code="OK",method="Render"} 2)"));
  EXPECT_THAT(page, HasLine(R"(frustum_calls_total{code="NOT_FOUND",method="Render"} 1)"));
  EXPECT_THAT(page, HasLine(R"(frustum_call_seconds_bucket{method="Render",le="1"} 2)"));
  EXPECT_THAT(page, HasLine(R"(frustum_call_seconds_sum{method="Render"} 2.75)"));
  EXPECT_THAT(page, HasLine("frustum_queue_seconds_sum 0.375"));
}

TEST(Metrics, GaugeIsReadAgainForEachScrape) {
  std::atomic<double> value = 3;
  server::Metrics metrics;
  metrics.AddGauge("apples", "How many there are.", [&] { return value.load(); });
  const int port = metrics.Listen("127.0.0.1:0");
  EXPECT_THAT(MetricsPage(port), HasLine("apples 3"));
  value = 4;
  EXPECT_THAT(MetricsPage(port), HasLine("apples 4"));
}

TEST(Metrics, AddressInUseIsNamed) {
  server::Metrics first;
  const std::string address = "127.0.0.1:" + std::to_string(first.Listen("127.0.0.1:0"));
  EXPECT_THAT([&] { server::Metrics().Listen(address); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr(address)));
}

}  // namespace
}  // namespace frustum::test
