#include "server/codec/helper_process.h"

#include <csignal>

#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

TEST(HelperProcess, StartsOnFirstNeedAndAgainAfterItDies) {
  server::ConversionRequest request;
  *request.mutable_image() = RawImage({1, 1, {{1, 2, 3, 255}}});
  request.mutable_encoding()->set_format(v1::IMAGE_FORMAT_BMP);
  server::HelperProcess helper(kBinFolder / "frustum-codec");
  EXPECT_EQ(helper.pid(), 0);
  EXPECT_TRUE(helper.Convert(request).has_image());

  const pid_t first = helper.pid();
  ASSERT_GT(first, 0);
  kill(first, SIGKILL);
  EXPECT_TRUE(helper.Convert(request).has_image());
  EXPECT_NE(helper.pid(), first);
}

TEST(HelperProcess, MissingProgramIsNotBlamedOnTheImage) {
  EXPECT_THROW(server::HelperProcess(kBinFolder / "absent").Convert({}), std::runtime_error);
}

}  // namespace
}  // namespace frustum::test
