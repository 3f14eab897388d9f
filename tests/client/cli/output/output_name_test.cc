#include "client/cli/output/output_name.h"

#include "tests/support/failures.h"

namespace frustum::test {
namespace {

TEST(OutputName, OnlyTheFrameNumberIsReplaced) {
  EXPECT_EQ(cli::NumberedName("f%03d.png", 7), "f007.png");
  EXPECT_EQ(cli::NumberedName("%s%n 100%%-%d.png", 1234), "%s%n 100%-1234.png");
  EXPECT_THAT(ComplaintOf([] { cli::NumberedName("f.png", 0); }), testing::HasSubstr("%03d"));
}

TEST(OutputName, ExtensionPicksTheFormatInAnyCase) {
  EXPECT_EQ(cli::FormatOf("a.b/c.JPEG"), v1::IMAGE_FORMAT_JPEG);
  EXPECT_THAT(ComplaintOf([] { cli::FormatOf("c.doc"); }), testing::HasSubstr(".png"));
}

}  // namespace
}  // namespace frustum::test
